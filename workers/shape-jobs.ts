import { gather } from '../src/cloud/sampling.ts';
import { type Detection, detectShapes } from '../src/features/detection/detect-shapes.ts';
import { viewShape, viewSite } from '../src/features/detection/deviation-views.ts';
import { fitAtPoint } from '../src/features/detection/fit-at-point.ts';
import { fitInLasso } from '../src/features/detection/fit-in-lasso.ts';
import { mainScansOf } from '../src/features/detection/main-scans.ts';
import { refitShape } from '../src/features/detection/refit.ts';
import type { PosedScan } from '../src/features/detection/site-points.ts';
import type { Progress } from '../src/math/progress.ts';
import type { Vector3 } from '../src/math/vector.ts';
import type { KindChoice } from '../src/shapes/fit-simplest.ts';
import { indicesWhere } from '../src/shapes/points.ts';
import type { FitFailure, FittedShape } from '../src/shapes/shape.ts';
import { type LassoRegion, lassoTest } from '../src/ui/viewport/lasso-region.ts';

export interface ShownScan extends PosedScan {
  /** In place of the scan's own points: those of `positions`, offsets from its origin, whose mask is not 0. */
  readonly only?: { readonly positions: Float32Array; readonly mask: Uint8Array };
}

/** Points and shapes that go in or come out are in project coordinates. */
interface Site {
  readonly scans: readonly ShownScan[];
}

interface Choice extends Site {
  readonly kind: KindChoice;
}

/** `mainScan` is the place, among the job's scans, of the one that holds most of the shape's points. */
export type FitOutcome = (FittedShape & { readonly mainScan: number }) | FitFailure;

export function shownPoints({ only, ...posed }: ShownScan): PosedScan {
  if (!only) return posed;
  const kept = indicesWhere(only.mask.length, (index) => only.mask[index] !== 0);
  return { ...posed, scan: { ...posed.scan, count: kept.length, positions: gather(only.positions, kept) } };
}

function fitOn(
  { scans }: Site,
  search: (scans: readonly PosedScan[]) => FittedShape | FitFailure,
): FitOutcome {
  const outcome = search(scans.map(shownPoints));
  return outcome.shape ? { ...outcome, mainScan: mainScansOf(scans, [outcome])[0] } : outcome;
}

export const shapeJobs = {
  detectShapes({ scans }: Site, progress: Progress): Detection & { readonly mainScans: readonly number[] } {
    const detection = detectShapes(scans.map(shownPoints), progress);
    return { ...detection, mainScans: mainScansOf(scans, detection.shapes) };
  },

  fitAtPoint: (input: Choice & { point: Vector3 }): FitOutcome =>
    fitOn(input, (scans) => fitAtPoint(scans, input.point, input.kind)),

  fitInLasso: ({
    lasso,
    seesInside,
    ...input
  }: Choice & { lasso: LassoRegion; seesInside: boolean }): FitOutcome =>
    fitOn(input, (scans) => fitInLasso(scans, { ...lasso, holds: lassoTest(lasso), seesInside }, input.kind)),

  /** Without `kind`, the shape keeps its own. */
  refitShape: (input: Site & { fitted: FittedShape; kind?: KindChoice }): FitOutcome =>
    fitOn(input, (scans) => refitShape(scans, input.fitted, input.kind)),

  viewSite,
  viewShape,
};
