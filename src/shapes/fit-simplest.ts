import { sampleIndices } from '../cloud/sampling.ts';
import { ignoreProgress, type Progress } from '../math/progress.ts';
import { median } from '../math/statistics.ts';
import { distancesFrom } from './distance-field.ts';
import { type FitOptions, fitShape, type ShapeFit } from './fit-shape.ts';
import { type Points, pick } from './points.ts';
import { centredOn, FREE_PARAMETERS, primitiveOf } from './primitive.ts';
import { type FitFailure, SURFACE_KINDS, type SurfaceKind } from './shape.ts';

/** A kind, or `best` for the simplest that explains the points. */
export type KindChoice = SurfaceKind | 'best';

const SAMPLE = 2000;
/** More parameters always fit a little better; a simpler kind may leave this much more scatter. */
const ALLOWANCE = 1.25;
/** As a share of the points' reach: differences below this are rounding. */
const NEGLIGIBLE = 1e-6;

/** Fits every kind of surface, and keeps the simplest that does nearly as well as any. */
export function fitSimplest(
  points: Points,
  { keepOutliers }: Pick<FitOptions, 'keepOutliers'> = {},
  progress: Progress = ignoreProgress,
): ShapeFit | FitFailure {
  const sample = pick(points, sampleIndices(points.length / 3, SAMPLE));
  const count = sample.length / 3;
  const trials = SURFACE_KINDS.flatMap((kind, index) => {
    progress(index / (SURFACE_KINDS.length + 1), `Trying a ${kind}`);
    const parameters = FREE_PARAMETERS[kind].length;
    const shape =
      kind === 'plane' || count >= 3 * parameters ? fitShape(kind, sample, { keepOutliers }).shape : null;
    if (!shape) return [];
    const primitive = centredOn(primitiveOf(shape), sample);
    const scatter = median(distancesFrom(primitive, sample)) * (count / Math.max(1, count - 2 * parameters));
    return [{ shape, scatter: scatter + NEGLIGIBLE * primitive.reach }];
  });
  const least = Math.min(...trials.map(({ scatter }) => scatter));
  const start = trials.find(({ scatter }) => scatter <= ALLOWANCE * least)?.shape;
  progress(SURFACE_KINDS.length / (SURFACE_KINDS.length + 1), 'Fitting');
  return fitShape(start?.kind ?? 'plane', points, { keepOutliers, start });
}
