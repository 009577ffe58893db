import { type Detection, detectShapes } from '../src/features/detection/detect-shapes.ts';
import { viewShape, viewSite } from '../src/features/detection/deviation-views.ts';
import { fitAtPoint } from '../src/features/detection/fit-at-point.ts';
import { fitInLasso } from '../src/features/detection/fit-in-lasso.ts';
import { mainScansOf } from '../src/features/detection/main-scans.ts';
import { refitShape } from '../src/features/detection/refit.ts';
import type { PosedScan } from '../src/features/detection/site-points.ts';
import type { Progress } from '../src/math/progress.ts';
import type { Vector3 } from '../src/math/vector.ts';
import { ballOf } from '../src/shapes/bounding-ball.ts';
import type { KindChoice } from '../src/shapes/fit-simplest.ts';
import type { FitFailure, FittedShape } from '../src/shapes/shape.ts';
import { type LassoRegion, lassoTest } from '../src/ui/viewport/lasso-region.ts';
import { loadSite, type ShownScan, searchSite } from './site-loading.ts';

/** Points and shapes that go in or come out are in project coordinates. */
interface Site {
  readonly scans: readonly ShownScan[];
}

interface Choice extends Site {
  readonly kind: KindChoice;
}

/** `mainScan` is the place, among the job's scans, of the one that holds most of the shape's points. */
export type FitOutcome = (FittedShape & { readonly mainScan: number }) | FitFailure;

async function fitOn(
  { scans }: Site,
  search: (scans: readonly PosedScan[]) => FittedShape | FitFailure,
): Promise<FitOutcome> {
  const outcome = await searchSite(scans, search, ({ shape }) => (shape ? ballOf(shape) : undefined));
  return outcome.shape ? { ...outcome, mainScan: mainScansOf(scans, [outcome])[0] } : outcome;
}

export const shapeJobs = {
  async detectShapes(
    { scans }: Site,
    progress: Progress,
  ): Promise<Detection & { readonly mainScans: readonly number[] }> {
    const detection = detectShapes(await loadSite(scans), progress);
    return { ...detection, mainScans: mainScansOf(scans, detection.shapes) };
  },

  fitAtPoint: (input: Choice & { point: Vector3 }): Promise<FitOutcome> =>
    fitOn(input, (scans) => fitAtPoint(scans, input.point, input.kind)),

  fitInLasso: ({
    lasso,
    seesInside,
    ...input
  }: Choice & { lasso: LassoRegion; seesInside: boolean }): Promise<FitOutcome> =>
    fitOn(input, (scans) => fitInLasso(scans, { ...lasso, holds: lassoTest(lasso), seesInside }, input.kind)),

  /** Without `kind`, the shape keeps its own. */
  refitShape: (input: Site & { fitted: FittedShape; kind?: KindChoice }): Promise<FitOutcome> =>
    fitOn(input, (scans) => refitShape(scans, input.fitted, input.kind)),

  viewSite,
  viewShape,
};
