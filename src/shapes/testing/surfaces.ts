import { compose, shift, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { randomPose } from '../../math/testing/random-geometry.ts';
import { transformShape } from '../transform-shape.ts';

const Z = [0, 0, 1];
const ring = (radius, angle, z) => [radius * Math.cos(angle), radius * Math.sin(angle), z];

/** Each kind in its standard position, and the point `off` its surface at (u, v), both from 0 to 1. One side is seen. */
const STANDARD = {
  plane: [
    {
      point: [0, 0, 0],
      normal: Z,
      outline: [
        [-1, -0.5, 0],
        [1, -0.5, 0],
        [1, 0.5, 0],
        [-1, 0.5, 0],
      ],
    },
    (u, v, off) => [2 * u - 1, v - 0.5, off],
  ],
  circle: [
    { center: [0, 0, 0], normal: Z, radius: 0.4 },
    (u, v, off) => ring(0.4 + off * Math.cos(7 * v), Math.PI * u, off * Math.sin(7 * v)),
  ],
  sphere: [
    { center: [0, 0, 0], radius: 0.3 },
    (u, v, off) => ring((0.3 + off) * Math.sqrt(1 - v * v), 2 * Math.PI * u, (0.3 + off) * v),
  ],
  cylinder: [
    { start: [0, 0, 0], end: [0, 0, 1.5], radius: 0.2 },
    (u, v, off) => ring(0.2 + off, Math.PI * u, 1.5 * v),
  ],
  cone: [
    {
      apex: [0, 0, 0],
      axis: Z,
      halfAngle: (Math.atan(0.75) * 180) / Math.PI,
      start: [0, 0, 0.2],
      end: [0, 0, 0.8],
      startRadius: 0.15,
      endRadius: 0.6,
    },
    (u, v, off) => ring(0.15 + 0.45 * v + 0.8 * off, Math.PI * u, 0.2 + 0.6 * v - 0.6 * off),
  ],
  torus: [
    { center: [0, 0, 0], axis: Z, majorRadius: 0.45, minorRadius: 0.15, arcStart: [1, 0, 0], arc: 90 },
    (u, v, off) =>
      ring(
        0.45 + (0.15 + off) * Math.cos(Math.PI * v),
        (Math.PI / 2) * u,
        (0.15 + off) * Math.sin(Math.PI * v),
      ),
  ],
};

/** A shape in a random pose about `at`, with points on it. A share of `outliers` fills the space around. */
export function surface(
  kind,
  { seed = 1, count = 500, noise = 0, outliers = 0, at = [0, 0, 0], poseSeed = seed } = {},
) {
  const random = new Random(seed);
  const pose = compose(shift(at), randomPose(new Random(1000 + poseSeed), 2));
  const [fields, standard] = STANDARD[kind];
  const pointAt = (u, v, off = 0) => transformPoint(pose, standard(u, v, off));
  const points = Array.from({ length: count }, (_, index) =>
    pointAt(
      random.next(),
      random.next(),
      index < outliers * count ? random.between(0.02, 0.3) : noise * random.gaussian(),
    ),
  );
  return {
    shape: transformShape(pose, { kind, ...fields }),
    pointAt,
    points: new Float64Array(points.flat()),
  };
}
