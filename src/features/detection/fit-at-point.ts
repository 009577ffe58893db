import { sampleIndices } from '../../cloud/sampling.ts';
import { best } from '../../math/selection.ts';
import { quantile } from '../../math/statistics.ts';
import { dotAt } from '../../math/triples.ts';
import { DEGREE, subtract, type Vector3 } from '../../math/vector.ts';
import { DistanceField, distancesFrom } from '../../shapes/distance-field.ts';
import { momentsOf } from '../../shapes/estimates.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { indicesWhere, pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { makePrimitive } from '../../shapes/primitive.ts';
import { type FitFailure, type FittedShape, SURFACE_KINDS } from '../../shapes/shape.ts';
import { chooseAmong, fitKind } from './candidates.ts';
import { findPieces } from './detect-shapes.ts';
import { claimPoints, type Piece, SEGMENTATION } from './extract.ts';
import { LEAST_GAIN_OVER_PLANE } from './facets.ts';
import { finishPiece } from './finish.ts';
import { type Region, Regions } from './regions.ts';
import { type Samples, sampleWithin } from './samples.ts';
import { gatherSite, type PosedScan, type SitePoints } from './site-points.ts';
import { isClearlyCurved, LEAST_SAMPLES } from './verification.ts';

/** The points about the click that are looked at first, and the factor by which a flat view is widened. */
const FIRST_VIEW = 8000;
const WIDENING = 10;
const MOST_SAMPLES = 20_000;
/** Samples in the patches that give start values: a small one stays on the surface, a large one shows its curve. */
const PATCHES = [40, 200, 1500];
/** In tolerances: how far from a shape its continuation is sought. */
const SLAB = 4;
const MOST_LOCAL_MISFIT = 1.6;
/** In radii of a fitting; more points than this take too long for a click. */
const SURROUNDINGS = 14;
const MOST_SURROUNDING_POINTS = 300_000;
const MOST_EXTENSIONS = 6;

/** The shape of the surface that spreads from a clicked point, in project coordinates. */
export function fitAtPoint(
  scans: readonly PosedScan[],
  point: Vector3,
  kind: KindChoice,
): FittedShape | FitFailure {
  const site = gatherSite(scans);
  const count = site.points.length / 3;
  const click = subtract(point, site.origin);
  const away = distancesFrom(makePrimitive('sphere', click, [0, 0, 1]), site.points);
  const someAway = Array.from(sampleIndices(count, 50_000), (index) => away[index]);
  let piece: Piece | null = null;
  for (let wanted = FIRST_VIEW; ; wanted *= WIDENING) {
    const radius = wanted < count ? quantile(someAway, wanted / count) : Number.POSITIVE_INFINITY;
    const sources = indicesWhere(count, (index) => away[index] <= radius);
    const nearest = sources.reduce(
      (least, source, index) => (away[source] < away[sources[least]] ? index : least),
      0,
    );
    const samples = sampleWithin(site, sources, MOST_SAMPLES);
    const found = samples && pieceAbout(site, samples, samples.sampleOf[nearest], kind);
    if (!found && piece) break;
    piece = found;
    // What looks flat, or too small to tell, may show its curve in a wider view.
    const open =
      !piece ||
      (!isClearlyCurved(piece.primitive, site.points, piece.members) &&
        piece.members.some((index) => away[index] > 0.9 * radius));
    if (!open || wanted >= count) break;
  }
  if (!piece)
    return {
      shape: null,
      reason: `No ${kind === 'best' ? 'shape' : kind} fits the surface here. Click further from its edges, or lasso its points.`,
    };
  const fitting = isFitting(piece) && amongNeighbours(site, away, piece, kind);
  const whole = fitting && isFitting(fitting) ? fitting : extend(site, fitting || piece);
  const fit = finishPiece(site, whole);
  if (!fit.shape || fit.shape.kind === 'plane') return fit;
  // Growth chooses the points that suit a shape, so even a flat floor yields some huge radius.
  const flatRms = momentsOf(vectorsOf(site.points, someOf(whole.members, MOST_SAMPLES))).plane().residual;
  const reason = `The surface here curves too little for a ${fit.shape.kind}. Try a plane.`;
  return flatRms < LEAST_GAIN_OVER_PLANE * fit.rms ? { shape: null, reason } : fit;
}

const isFitting = ({ primitive }: Piece): boolean => primitive.kind === 'torus' || primitive.kind === 'cone';

/** Alone, an elbow or a reducer spreads into its pipes. Detecting them too shows where it ends. */
function amongNeighbours(
  site: SitePoints,
  away: Float64Array,
  { primitive }: Piece,
  kind: KindChoice,
): Piece | undefined {
  const sources = indicesWhere(away.length, (index) => away[index] < SURROUNDINGS * primitive.radius);
  if (sources.length > MOST_SURROUNDING_POINTS) return undefined;
  const beside = quantile(
    Float64Array.from(sources, (index) => away[index]),
    LEAST_SAMPLES / sources.length,
  );
  const held = ({ members }: Piece): number => members.filter((index) => away[index] <= beside).length;
  const pieces = findPieces(site, sources).filter(
    (piece) => (kind === 'best' || piece.primitive.kind === kind) && held(piece) > LEAST_SAMPLES / 4,
  );
  return best(pieces, held, 1)[0];
}

/** The samples that a smooth path joins to the seed, nearest first. */
function smoothPatch({ graph, normals }: Samples, seed: number, wanted: number): number[] {
  const leastAlignment = Math.cos(SEGMENTATION.smoothness * DEGREE);
  const patch = new Set([seed]);
  for (const sample of patch) {
    if (patch.size >= wanted) break;
    for (const neighbour of graph.neighbours.subarray(graph.starts[sample], graph.starts[sample + 1])) {
      if (sample === seed || Math.abs(dotAt(normals, sample, normals, neighbour)) > leastAlignment)
        patch.add(neighbour);
    }
  }
  return [...patch];
}

function pieceAbout(site: SitePoints, samples: Samples, seed: number, choice: KindChoice): Piece | null {
  const regions = new Regions(samples);
  const patches = PATCHES.map((wanted) => smoothPatch(samples, seed, wanted));
  const noise = regions.noiseOf(patches[1]);
  const core = new Set(smoothPatch(samples, seed, 1 + LEAST_SAMPLES / 3));
  const grown = patches.flatMap((patch) => {
    const cylinder = fitKind(samples, 'cylinder', patch)?.primitive;
    return (choice === 'best' ? SURFACE_KINDS : [choice]).flatMap((kind) => {
      const start = fitKind(samples, kind, patch, cylinder)?.primitive;
      const region = start && regions.grow(start, patch, noise, 'ideal');
      const holdsClick =
        region && 2 * region.members.filter((sample) => core.has(sample)).length >= core.size;
      return holdsClick ? [region] : [];
    });
  });
  // A large neighbour may pass close to the click, and must not win by its size.
  const about = pick(samples.points, patches[0]);
  const misfits = grown.map(({ primitive }) => quantile(distancesFrom(primitive, about), 0.75));
  const rivals = grown.filter((_, index) => misfits[index] <= MOST_LOCAL_MISFIT * Math.min(...misfits));
  const region =
    (choice === 'best' && chooseAmong(samples, rivals, 0)?.region) ||
    best(rivals, ({ support }) => support, 1)[0];
  return region ? pieceOf(site, regions, region) : null;
}

function pieceOf(site: SitePoints, regions: Regions, region: Region): Piece {
  for (const sample of region.members) regions.ownerOf[sample] = 0;
  return claimPoints(site, regions, [region]).pieces[0];
}

/** Follows the surface out of the view, among the points that lie near its continuation. */
function extend(site: SitePoints, start: Piece): Piece {
  let piece = start;
  for (let round = 0; round < MOST_EXTENSIONS; round++) {
    const { primitive, tolerance, members } = piece;
    const field = new DistanceField(primitive);
    const sources = indicesWhere(
      site.points.length / 3,
      (index) => Math.abs(field.distanceAt(site.points, index)) < SLAB * tolerance,
    );
    const samples = sampleWithin(site, sources, 2 * MOST_SAMPLES);
    if (!samples) break;
    const known = new Set(someOf(members, MOST_SAMPLES));
    const seeds = [...new Set(samples.sampleOf.filter((_, index) => known.has(sources[index])))];
    const regions = new Regions(samples);
    const region = regions.grow(
      primitive,
      seeds,
      regions.noiseOf(seeds),
      primitive.kind === 'torus' ? 'ideal' : 'built',
    );
    const longer = region && pieceOf(site, regions, region);
    if (!longer || longer.members.length < members.length) break;
    piece = longer;
    if (longer.members.length < 1.02 * members.length) break;
  }
  return piece;
}
