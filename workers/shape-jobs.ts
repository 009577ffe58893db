import { type Detection, detectShapes } from '../src/features/detection/detect-shapes.ts';
import {
  type DeviationInput,
  type Deviations,
  measureDeviations,
} from '../src/features/detection/deviations.ts';
import { fitAtPoint } from '../src/features/detection/fit-at-point.ts';
import { fitInLasso, type Lasso } from '../src/features/detection/fit-in-lasso.ts';
import { refitShape } from '../src/features/detection/refit.ts';
import type { PosedScan } from '../src/features/detection/site-points.ts';
import type { Progress } from '../src/math/progress.ts';
import type { Vector3 } from '../src/math/vector.ts';
import type { KindChoice } from '../src/shapes/fit-simplest.ts';
import type { FitFailure, FittedShape } from '../src/shapes/shape.ts';

/** Points and shapes that go in or come out are in project coordinates. */
interface Site {
  readonly scans: readonly PosedScan[];
}

type Outcome = FittedShape | FitFailure;

export const shapeJobs = {
  detectShapes: ({ scans }: Site, progress: Progress): Detection => detectShapes(scans, progress),

  fitAtPoint: ({ scans, point, kind }: Site & { point: Vector3; kind: KindChoice }): Outcome =>
    fitAtPoint(scans, point, kind),

  fitInLasso: ({ scans, lasso, kind }: Site & { lasso: Lasso; kind: KindChoice }): Outcome =>
    fitInLasso(scans, lasso, kind),

  /** Without `kind`, the shape keeps its own. */
  refitShape: ({ scans, fitted, kind }: Site & { fitted: FittedShape; kind?: KindChoice }): Outcome =>
    refitShape(scans, fitted, kind),

  measureDeviations: (input: DeviationInput): Deviations => measureDeviations(input),
};
