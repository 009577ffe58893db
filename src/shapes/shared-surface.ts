// How much of one shape or part others already describe.
import { Random } from '../math/random.ts';
import { indices } from '../math/selection.ts';
import { sum } from '../math/statistics.ts';
import { addScaled, cross, length, normalize, subtract, type Vector3, vectorAt } from '../math/vector.ts';
import { distanceTo } from './bounded-distance.ts';
import { type Ball, ballOf, ballsMeet } from './bounding-ball.ts';
import type { FittedPart } from './csg/part.ts';
import { ballOfPart, distanceToPart } from './csg/part-geometry.ts';
import { meshOfPart } from './csg/part-mesh.ts';
import { meshOf, type ShapeMesh } from './mesh.ts';
import type { FittedShape } from './shape.ts';

type Fit = Pick<FittedShape, 'shape' | 'rms'> | Pick<FittedPart, 'part' | 'rms'>;

const ballOfFit = (fit: Fit): Ball => ('part' in fit ? ballOfPart(fit.part) : ballOf(fit.shape));

const SPOTS = 200;
/** Two fits of one surface agree to within this many times their RMS, and the facets of a mesh to this share of its size. */
const BAND = 4;
const FACET_SHARE = 0.003;
/** The cosine of the angle beyond which two surfaces only cross. */
const LEAST_ALIGNMENT = 0.9;

/** Spread evenly over the area. */
function spotsOn(mesh: ShapeMesh): { point: Vector3; normal: Vector3 }[] {
  const triangles = indices(mesh.indices.length / 3).map((triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) =>
      vectorAt(mesh.positions, mesh.indices[3 * triangle + corner]),
    );
    return { a, b, c, across: cross(subtract(b, a), subtract(c, a)) };
  });
  const step = sum(triangles.map(({ across }) => length(across))) / SPOTS;
  const random = new Random(0);
  let passed = 0;
  return triangles.flatMap(({ a, b, c, across }) => {
    const before = Math.round(passed);
    passed += length(across) / step || 0;
    return indices(Math.round(passed) - before).map(() => {
      const onSide = addScaled(b, subtract(c, b), random.next());
      const inside = addScaled(a, subtract(onSide, a), Math.sqrt(random.next()));
      return { point: addScaled(mesh.origin, inside, 1), normal: normalize(across) };
    });
  });
}

/** The share, from 0 to 1, of a model's area that lies along any of the others. */
export function shareOn(fit: Fit, others: readonly Fit[]): number {
  const ball = ballOfFit(fit);
  const tests = others.flatMap((other) => {
    const otherBall = ballOfFit(other);
    const band = BAND * Math.max(fit.rms, other.rms) + FACET_SHARE * Math.min(ball.radius, otherBall.radius);
    if (!ballsMeet(ball, otherBall, band)) return [];
    const from = 'part' in other ? distanceToPart(other.part, 2 * band) : distanceTo(other.shape);
    return (point: Vector3, normal: Vector3): boolean => {
      const here = from(...point);
      if (!(Math.abs(here) < band)) return false;
      const step = band / 100;
      return Math.abs(from(...addScaled(point, normal, step)) - here) > LEAST_ALIGNMENT * step;
    };
  });
  if (tests.length === 0) return 0;
  return (
    spotsOn('part' in fit ? meshOfPart(fit.part) : meshOf(fit.shape)).filter(({ point, normal }) =>
      tests.some((test) => test(point, normal)),
    ).length / SPOTS
  );
}
