import { expect, test } from 'vitest';
import { transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { angleBetweenRotations, rotationFromVector } from '../../../math/rotation.ts';
import { distance } from '../../../math/vector.ts';
import { consistentPoses } from './consistent-poses.ts';
import { matchDescriptors } from './descriptor-matches.ts';

test('twenty right matches among six hundred give their pose first', () => {
  const random = new Random(1);
  const anywhere = () => [0, 1, 2].map(() => random.between(0, 20));
  const truth = { rotation: rotationFromVector([0.4, -1.1, 2]), translation: [3, -8, 1] };
  const matches = Array.from({ length: 600 }, (_, index) => {
    const source = anywhere();
    return { source, target: index % 30 === 7 ? transformPoint(truth, source) : anywhere() };
  });
  const [found] = consistentPoses(matches, 0.1);
  expect(angleBetweenRotations(found.rotation, truth.rotation)).toBeLessThan(1e-6);
  expect(distance(found.translation, truth.translation)).toBeLessThan(1e-5);
});

test('each descriptor is matched with the one that brute force finds nearest', () => {
  const random = new Random(2);
  const [from, to] = [70, 90].map((count) =>
    Int16Array.from({ length: 40 * count }, () => random.index(2000)),
  );
  const keypointsOf = (values) => ({ count: values.length / 40, descriptors: new Uint8Array(values.buffer) });
  const gap = (source, target) =>
    Math.hypot(...Array.from({ length: 40 }, (_, bin) => from[40 * source + bin] - to[40 * target + bin]));
  const matches = matchDescriptors(keypointsOf(from), keypointsOf(to), 70).slice(0, 70);
  expect(new Set(matches.map(({ source }) => source)).size).toBe(70);
  for (const { source, target } of matches)
    expect(gap(source, target)).toBe(
      Math.min(...Array.from({ length: 90 }, (_, other) => gap(source, other))),
    );
});
