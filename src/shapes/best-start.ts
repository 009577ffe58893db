import { minimize } from '../math/least-squares.ts';
import { best } from '../math/selection.ts';
import { adjustRobustly, type RobustFit, robustScatter, shapeProblem } from './adjust.ts';
import { distancesFrom } from './distance-field.ts';
import type { Points } from './points.ts';
import { centredOn, FREE_PARAMETERS, type Primitive } from './primitive.ts';
import type { ShapeKind } from './shape.ts';
import { drawnStarts, estimatesOf, orientedSample, searchedStarts, startsFromCylinder } from './starts.ts';

const SAMPLE = 300;
/** How many of each family of starts are adjusted before they are compared. */
const FINALISTS: Record<ShapeKind, number> = {
  plane: 2,
  circle: 2,
  sphere: 2,
  cylinder: 6,
  cone: 10,
  torus: 6,
};

export interface Criterion {
  readonly free: readonly number[];
  readonly keepOutliers: boolean;
  /** Where the radius is not free. */
  readonly radius?: number;
}

function scatterAbout(primitive: Primitive, points: Points, keepOutliers: boolean): number {
  const distances = distancesFrom(primitive, points);
  return keepOutliers ? Math.hypot(...distances) : robustScatter(primitive, distances);
}

/** The primitive that fits a sample of the points best, from many start values. The points lie about the origin. */
export function bestStart(
  kind: ShapeKind,
  points: Points,
  { free, keepOutliers, radius }: Criterion,
): Primitive | null {
  const sample = orientedSample(kind, points, SAMPLE);
  const flat = new Float64Array(sample.points.flat());
  const adjust = (start: Primitive): RobustFit => {
    const sized = { ...start, radius: radius ?? start.radius };
    if (!keepOutliers) return adjustRobustly(sized, flat, { free, rounds: 15 });
    const { state, equations } = minimize(shapeProblem(kind, flat, free), sized);
    return { primitive: state, scatter: equations.squaredSum };
  };
  const cylinder = kind === 'cone' || kind === 'torus' ? fitTube(points, keepOutliers) : null;
  const families = [
    estimatesOf(kind, sample),
    drawnStarts(kind, sample),
    searchedStarts(kind, sample),
    cylinder ? startsFromCylinder(kind, cylinder, sample.points) : [],
  ];
  const fits = families
    .map((starts) => starts.map((start) => centredOn(start, flat)))
    .flatMap((starts) => best(starts, (start) => -scatterAbout(start, flat, keepOutliers), FINALISTS[kind]))
    .map(adjust)
    .filter(({ primitive, scatter }) => scatter >= 0 && (kind === 'plane' || primitive.radius > 0));
  return best(fits, ({ scatter }) => -scatter, 1)[0]?.primitive ?? null;
}

function fitTube(points: Points, keepOutliers: boolean): Primitive | null {
  return bestStart('cylinder', points, { free: FREE_PARAMETERS.cylinder, keepOutliers });
}
