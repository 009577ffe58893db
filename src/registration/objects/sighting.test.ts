import { expect, it } from 'vitest';
import { compose, IDENTITY, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { addScaled, normalize, vectorAt } from '../../math/vector.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { makePrimitive, movePrimitive } from '../../shapes/primitive.ts';
import { carriedBy, pullOf } from './sighting.ts';

it.each(['plane', 'sphere', 'cylinder', 'cone', 'torus'])('carries a %s along with its points', (kind) => {
  const primitive = makePrimitive(kind, [1, 2, 3], normalize([1, -2, 2]), {
    radius: kind === 'plane' ? 0 : 0.3,
    majorRadius: kind === 'torus' ? 0.9 : 0,
    slope: kind === 'cone' ? 0.4 : 0,
    reach: 0.7,
  });
  const [pivot, point] = [
    [-2, 1, 0.5],
    [1.4, 2.3, 2.6],
  ];
  const motion = [2e-6, -1e-6, 3e-6, 4e-6, 2e-6, -3e-6];
  const step = carriedBy(primitive, pivot).map((row) => sum(row.map((rate, index) => rate * motion[index])));
  const carried = transformPoint(
    compose(shift(vectorAt(motion, 1)), turnAbout(pivot, vectorAt(motion, 0))),
    point,
  );
  expect(new DistanceField(movePrimitive(primitive, step)).distance(...carried)).toBeCloseTo(
    new DistanceField(primitive).distance(...point),
    9,
  );
});

const pipe = makePrimitive('cylinder', [5, 0, 0], [0, 0, 1], { radius: 0.05, reach: 0.6 });

function pullOnPipe(noise, dent = () => 0, count = 3000) {
  const random = new Random(1);
  const points = Array.from({ length: count }, () => {
    const [y, z] = [random.between(-0.05, 0.05), random.between(-1, 1)];
    const point = [5 - Math.sqrt(0.05 ** 2 - y * y) + dent(z), y, z];
    return addScaled(point, normalize(point), noise * random.gaussian());
  });
  return pullOf({ station: 0, points: Float32Array.from(points.flat()), oriented: true }, IDENTITY, pipe);
}

it('is not drawn off a thin pipe by noise along the rays', () => {
  const { rows } = pullOnPipe(0.005, undefined, 20_000);
  expect(rows).toHaveLength(5);
  expect(sum(rows.map(({ residual }) => residual ** 2))).toBeLessThan(5);
});

it('weighs a wavy pipe far less than a straight one of the same scatter', () => {
  const weightOf = ({ rows }) =>
    sum(rows.flatMap(({ derivatives }) => derivatives.map((part) => part * part)));
  const wavy = pullOnPipe(0.001, (z) => 0.0025 * Math.cos(6 * z));
  expect(weightOf(wavy)).toBeLessThan(weightOf(pullOnPipe(0.002)) / 10);
});
