import { shift } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { scale, subtract, vectorAt } from '../../math/vector.ts';
import { squaredGap } from '../../shapes/csg/bounds.ts';
import { dimensionNames } from '../../shapes/csg/build.ts';
import { fitParts, type PartFitInput, type PartsFailure, type PartsFit } from '../../shapes/csg/fit-parts.ts';
import type { Part } from '../../shapes/csg/part.ts';
import { ballOfPart, transformPart } from '../../shapes/csg/part-geometry.ts';
import { PlacedPart } from '../../shapes/csg/placed-part.ts';
import { withLocksOf } from '../../shapes/csg/requirements.ts';
import { indicesWhere, pick } from '../../shapes/points.ts';
import { gatherSite, type PosedScan, type SitePoints } from '../detection/site-points.ts';
import { probesOf, sampleSurfaces } from './probes.ts';
import { repair } from './repair.ts';
import { RoughFitter, tryPart } from './rough-fit.ts';
import { finestTolerance } from './search.ts';

export type RefitInput = Omit<PartFitInput, 'points' | 'noise'>;

/** As a share of a part's girth: how far from its points it may have been put. */
const CAPTURE = 0.35;
const MOST_PROBES = 1200;
/** A part is moved only if it then explains this much more. Otherwise it stood on its points already. */
const LEAST_GAIN = 1.05;
/** In multiples of the noise: the points that the final fit looks at. */
const BAND = 15;

/** The middle one of the sides of its box, which a pipe's length does not change. */
function girthOf({ bounds }: PlacedPart): number {
  return median(subtract(bounds.high, bounds.low));
}

/** The part is in site coordinates. */
function pointsNear({ points }: SitePoints, placed: PlacedPart, reach: number): Uint32Array {
  const { center, radius } = ballOfPart(placed.part);
  return indicesWhere(points.length / 3, (index) => {
    if (
      Math.abs(points[3 * index] - center[0]) > radius + reach ||
      Math.abs(points[3 * index + 1] - center[1]) > radius + reach
    )
      return false;
    const local = placed.toLocal(vectorAt(points, index));
    return squaredGap(placed.bounds, local) < reach * reach && Math.abs(placed.boundary.level(local)) < reach;
  });
}

/** Brings a part that was moved or edited back to its points. Null if there are hardly any about it. */
function settle(site: SitePoints, placed: PlacedPart): { placed: PlacedPart; noise: number } | null {
  const girth = girthOf(placed);
  const samples = sampleSurfaces(site, pointsNear(site, placed, CAPTURE * girth), MOST_PROBES);
  if (!samples) return null;
  const probes = probesOf(site, samples);
  const finest = finestTolerance(probes, girth / 2);
  const fitter = new RoughFitter(placed.part, finest, false);
  const start = fitter.feasible(placed.part) ?? placed;
  const some = probes.all.slice(0, MOST_PROBES / 3);
  const coarse = (share: number): number[] => [Math.max(finest, share * girth), finest];
  // A part that was only moved keeps its shape best if it is first moved back as a whole.
  const whole = { ...start.part, locks: [...placed.part.locks, ...dimensionNames(placed.part.kind)] };
  const returned = new RoughFitter(whole, finest, false).anneal(start, some, coarse(0.25), 8).placed;
  const annealed = [
    fitter.anneal(start, some, coarse(0.25), 10),
    fitter.anneal(returned, some, coarse(0.06), 6),
    fitter.anneal(start, some, coarse(0.04), 4),
  ];
  const [repaired] = best(
    best(annealed, ({ score }) => score, 2).map((trial) => repair(fitter, trial, finest)),
    ({ score }) => score,
    1,
  );
  const moved = fitter.anneal(repaired.placed, probes.all, [finest, finest], 2);
  const gains = moved.score > LEAST_GAIN * tryPart(placed, probes.all, finest).score;
  return { placed: gains ? moved.placed : placed, noise: probes.noise };
}

/** Fits parts, which stand on their points, to those of the site that lie about them. */
export function fitOnSite(site: SitePoints, input: RefitInput, noise: number): PartsFit | PartsFailure {
  const near = new Uint8Array(site.points.length / 3);
  for (const part of input.parts) {
    const placed = new PlacedPart(transformPart(shift(scale(site.origin, -1)), part));
    for (const index of pointsNear(site, placed, Math.max(BAND * noise, 0.1 * girthOf(placed))))
      near[index] = 1;
  }
  const chosen = indicesWhere(near.length, (index) => near[index] === 1);
  return fitParts({ ...input, points: pick(site.points, chosen, scale(site.origin, -1)), noise });
}

/** Fits parts again from where they stand, to the scans and to any further observations. */
export function refitParts(
  scans: readonly PosedScan[],
  input: RefitInput,
  progress: Progress = ignoreProgress,
): PartsFit | PartsFailure {
  const site = gatherSite(scans);
  const noises: number[] = [];
  const parts = input.parts.map((part, index): Part => {
    progress(index / (input.parts.length + 1), 'Finding the points');
    const local = new PlacedPart(transformPart(shift(scale(site.origin, -1)), part));
    const settled = settle(site, local);
    if (settled) noises.push(settled.noise);
    return settled && settled.placed !== local
      ? withLocksOf(part, transformPart(shift(site.origin), settled.placed.part))
      : part;
  });
  progress(parts.length / (parts.length + 1), 'Fitting');
  return noises.length > 0 ? fitOnSite(site, { ...input, parts }, median(noises)) : fitParts(input);
}
