import { IDENTITY } from '../../math/pose.ts';
import { fromStored, resolutionOf, type ScanPair } from '../frames.ts';
import { measureLineFit } from '../line-fit.ts';
import type { PairResult } from '../link.ts';
import { LOOSE_WIDENING, NOTABLY_WEAK, weakDirection } from '../weak-direction.ts';
import { findCommonObjects } from './common-objects.ts';
import { adjustIntegrally } from './integrated-adjustment.ts';
import { priorOf, surfacesOf, withAdjustment } from './link-objects.ts';

/**
 * An uncertainty matters above this share of the noise. Where a scan is mostly ground, which is seen at a
 * slant, that noise is far below the scanner's, so it must also pass this share of a surfel.
 */
const MATTERS = { noise: 0.3, surfel: 1 / 150 };
/** The pose is taken to be right to this many standard deviations of its weakest motion. */
const PLAY_PER_SIGMA = 3;

/** The standard deviation of the motion that a link's surfaces hold least. */
function loosenessOf(link: PairResult): number {
  const surfaces = surfacesOf(link);
  const weak = surfaces && weakDirection(surfaces.precision);
  return weak ? weak.sigma * (surfaces.firm ? 1 : LOOSE_WIDENING) : Number.POSITIVE_INFINITY;
}

/** Whether the surfaces hold a refined pose so weakly that it is worth finding the scans' objects. */
export function isWeaklyHeld(link: PairResult): boolean {
  const { verdict, objects, precision, footing } = link;
  const surfaces = surfacesOf(link);
  if (verdict === 'unplaced' || objects || !precision || !surfaces || !footing) return false;
  const weak = weakDirection(precision);
  if (!weak) return !surfaces.firm;
  const sigma = weak.sigma * (surfaces.firm ? 1 : LOOSE_WIDENING);
  const least = Math.max(MATTERS.noise * precision.sigmaNaught, MATTERS.surfel * footing.resolution);
  return (!surfaces.firm || weak.ratio > NOTABLY_WEAK) && sigma > least;
}

/**
 * Refines a link by the Direct method. Shared surfaces already hold the planes, so beside them only the round
 * objects count, which two scans can see from opposite sides. It stays as it is if there are none.
 */
export function joinObjects(pair: ScanPair, link: PairResult): PairResult {
  const { source, target, matching } = pair;
  // The user has said where to match.
  if (typeof matching?.subpatches === 'object' && matching.subpatches.length > 0) return link;
  const prior = priorOf(pair, link, { source: 1, target: 0 });
  const stations = [
    { scan: target, pose: IDENTITY, excluded: matching?.excluded?.target ?? [] },
    {
      scan: source,
      pose: fromStored(pair, link.candidates[0].transform),
      excluded: matching?.excluded?.source ?? [],
    },
  ];
  const looseness = loosenessOf(link);
  const objects = findCommonObjects(stations, {
    play: Math.min(PLAY_PER_SIGMA * looseness, resolutionOf(pair) / 4),
    withPlanes: !Number.isFinite(looseness),
    areNeighbours: () => true,
  });
  const adjustment = adjustIntegrally(
    stations.map(({ pose }) => pose),
    objects,
    [prior],
  );
  const joined = adjustment && withAdjustment(pair, link, { adjustment, prior, joint: false });
  if (!joined || addsLittle(joined, looseness)) return link;
  if (!joined.fit) return joined;
  const after = measureLineFit(pair, fromStored(pair, joined.candidates[0].transform));
  return { ...joined, fit: { ...joined.fit, after } };
}

/**
 * Objects that hold the weak motion less firmly than the surfaces do are mostly those same surfaces, fitted more
 * roughly. Counted again they would only pull the pose off.
 */
function addsLittle({ precision }: PairResult, looseness: number): boolean {
  const weak = precision && weakDirection(precision);
  return weak !== null && weak.sigma > Math.SQRT1_2 * looseness;
}
