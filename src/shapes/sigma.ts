import type { NormalEquations } from '../math/normal-equations.ts';
import { type Matrix3, multiply, transpose } from '../math/rotation.ts';
import { DEGREE, dot, scale, subtract, type Vector3, vectorAt } from '../math/vector.ts';
import { PARAMETER, type Primitive, planeAxes } from './primitive.ts';
import type { Shape, ShapeSigma } from './shape.ts';

/** A quantity's derivative by each parameter; the rest are zero. */
type Derivatives = Readonly<Record<number, number>>;

/** A value less than this many standard deviations from zero or infinity is not held by the points. */
const SIGNIFICANT = 3;

/** Carries the covariance of the parameters in `free` over to the fields of the shape. */
export function sigmaOf(
  shape: Shape,
  primitive: Primitive,
  free: readonly number[],
  equations: NormalEquations,
): ShapeSigma {
  const { shiftFirst, shiftSecond, shiftAlong, tiltFirst, tiltSecond, radius, form } = PARAMETER;
  const { origin, axis, reach, slope } = primitive;
  const [first, second] = planeAxes(axis);
  const modes = equations.modes();
  const redundant = equations.observations > free.length;

  /** The root of the summed variances of the quantities. */
  const spread = (...quantities: Derivatives[]): number | null => {
    let total = 0;
    for (const quantity of quantities) {
      const cofactor = equations.cofactorOf(
        free.map((parameter) => quantity[parameter] ?? 0),
        modes,
      );
      if (cofactor === null || !redundant) return null;
      total += cofactor;
    }
    return equations.sigmaNaught() * Math.sqrt(total);
  };
  const held = (sigma: number | null, value: number): number | null =>
    sigma !== null && SIGNIFICANT * sigma < Math.abs(value) ? sigma : null;
  const leverOf = (point: Vector3): number => dot(subtract(point, origin), axis) / reach;
  const position = (point: Vector3, along: Derivatives): Vector3 | null => {
    const lever = leverOf(point);
    const [x, y, z] = [0, 1, 2].map((index) =>
      spread({
        [shiftFirst]: first[index],
        [shiftSecond]: second[index],
        [tiltFirst]: lever * first[index],
        [tiltSecond]: lever * second[index],
        ...Object.fromEntries(
          Object.entries(along).map(([parameter, rate]) => [parameter, rate * axis[index]]),
        ),
      }),
    );
    return x === null || y === null || z === null ? null : [x, y, z];
  };
  const sideways = (point: Vector3): number | null =>
    spread(
      { [shiftFirst]: 1, [tiltFirst]: leverOf(point) },
      { [shiftSecond]: 1, [tiltSecond]: leverOf(point) },
    );
  const perDegree = 1 / reach / DEGREE;
  const tilt = held(spread({ [tiltFirst]: perDegree }, { [tiltSecond]: perDegree }), 90);
  const size = held(spread({ [radius]: 1 }), primitive.radius);
  const center = (): Vector3 | null => position(origin, { [shiftAlong]: 1 });

  switch (shape.kind) {
    case 'plane':
      return { point: spread({ [shiftAlong]: 1 }), normal: tilt };
    case 'circle':
      return { center: center(), normal: tilt, radius: size };
    case 'sphere':
      return { center: center(), radius: size };
    case 'cylinder':
      return { start: sideways(shape.start), end: sideways(shape.end), axis: tilt, radius: size };
    case 'cone': {
      const halfAngle = spread({ [form]: perDegree });
      const along = {
        [radius]: -1 / Math.tan(slope),
        [form]: primitive.radius / Math.sin(slope) ** 2 / reach,
      };
      return {
        apex: held(halfAngle, shape.halfAngle) === null ? null : position(shape.apex, along),
        axis: tilt,
        halfAngle,
      };
    }
    case 'torus': {
      const majorRadius = held(spread({ [form]: 1 }), shape.majorRadius);
      return majorRadius === null
        ? { center: null, axis: null, majorRadius, minorRadius: size }
        : { center: center(), axis: tilt, majorRadius, minorRadius: size };
    }
  }
}

/** Along x, y and z, for a kind whose first three parameters shift its origin. */
export function originCovariance({ axis }: Primitive, equations: NormalEquations): Matrix3 | null {
  const cofactors = equations.inverse();
  if (!cofactors) return null;
  const [a, b, c] = [0, 1, 2].map((row) =>
    scale(vectorAt(cofactors.getRow(row), 0), equations.sigmaNaught() ** 2),
  );
  const frame: Matrix3 = [...planeAxes(axis), axis];
  return multiply(transpose(frame), multiply([a, b, c], frame));
}
