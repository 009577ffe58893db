import { ignoreProgress, type Progress, partOf } from '../../math/progress.ts';
import { best } from '../../math/selection.ts';
import { indicesWhere } from '../../shapes/points.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import { addElbows } from './elbows.ts';
import { extractShapes, type Piece } from './extract.ts';
import { finishPiece } from './finish.ts';
import { joinPieces } from './join.ts';
import { settleJunctions } from './junctions.ts';
import { finestSize, sampleSite, sizeForCount } from './samples.ts';
import { gatherSite, type PosedScan, type SitePoints } from './site-points.ts';
import { isBand, isWellSeen, LEAST_SAMPLES } from './verification.ts';

export interface Detection {
  /** In project coordinates, those with most points first. */
  readonly shapes: FittedShape[];
  /** How many points were searched, and how many of them lie on the shapes. */
  readonly points: number;
  readonly explained: number;
}

/**
 * The most samples of each pass. Floors and walls hold most of the points and need few, so each pass takes
 * out what it resolves and leaves the next to look more closely at the rest.
 */
const BUDGETS = [30_000, 150_000, 600_000];

/** The planes, cylinders, spheres, cones and tori in one scan, or in several registered ones together. */
export function detectShapes(scans: readonly PosedScan[], progress: Progress = ignoreProgress): Detection {
  progress(0, 'Gathering the points');
  const site = gatherSite(scans);
  const everything = indicesWhere(site.points.length / 3, () => true);
  const shapes = finishPieces(site, everything, partOf(progress, 0.05, 1)).map(({ fit }) => fit);
  return {
    shapes,
    points: site.points.length / 3,
    explained: shapes.reduce((total, { points }) => total + points, 0),
  };
}

/** The well-seen shapes among some of the site's points, each with its own points, the largest first. */
export function finishPieces(
  site: SitePoints,
  sources: Uint32Array,
  progress: Progress,
): { fit: FittedShape; members: Uint32Array }[] {
  const pieces = findPieces(site, sources, partOf(progress, 0, 0.9));
  const finished = pieces.flatMap((piece, index) => {
    progress(0.9 + (0.1 * index) / pieces.length, 'Fitting shapes');
    const { primitive, members, implied } = piece;
    const fit = finishPiece(site, piece);
    return fit.shape && isWellSeen(fit, implied) && !isBand(primitive, site.points, members)
      ? [{ fit, members }]
      : [];
  });
  return best(finished, ({ fit }) => fit.points);
}

/** The surfaces among some of the site's points, joined across gaps and parted at their junctions. */
export function findPieces(
  site: SitePoints,
  sources: Uint32Array,
  progress: Progress = ignoreProgress,
): Piece[] {
  const pieces = extractInPasses(site, sources, partOf(progress, 0, 0.93));
  progress(0.93, 'Joining pieces');
  return settleJunctions(site, addElbows(site, joinPieces(site, pieces))).filter(
    ({ members }) => members.length >= LEAST_SAMPLES,
  );
}

function extractInPasses(site: SitePoints, sources: Uint32Array, progress: Progress): Piece[] {
  const pieces: Piece[] = [];
  let rest = sources;
  for (const [pass, budget] of BUDGETS.entries()) {
    const least = finestSize(site, rest);
    if (!(least > 0)) break;
    const size = Math.max(least, sizeForCount(site, rest, budget));
    const finest = size < 1.3 * least || pass === BUDGETS.length - 1;
    const part = partOf(progress, pass / BUDGETS.length, finest ? 1 : (pass + 1) / BUDGETS.length);
    const samples = sampleSite(site, rest, size, partOf(part, 0, 0.5));
    const found = extractShapes(site, samples, finest, partOf(part, 0.5, 1));
    pieces.push(...found.pieces);
    rest = found.rest;
    if (finest) break;
  }
  return pieces;
}
