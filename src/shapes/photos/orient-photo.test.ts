import { expect, it } from 'vitest';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { add, addScaled, distance, dot } from '../../math/vector.ts';
import {
  coversImage,
  lookAt,
  pixelDistance,
  pixelOf,
  plainLens,
  projectPoint,
  rayThrough,
} from './camera.ts';
import { orientPhoto } from './orient-photo.ts';

const size = { width: 4000, height: 3000 };
const GRID = [512_345, 5_403_210, 310];

function scene(seed, count, { flat = false, k1 = 0, focalLength = 3200, target = [1, 6, 0.5] } = {}) {
  const random = new Random(seed);
  const lens = { ...plainLens(size, focalLength), distortion: [k1, 0, 0] };
  const camera = { ...lens, pose: lookAt(GRID, add(GRID, target)) };
  const pairs = indices(count).map((index) => {
    // People spread their picks over the picture.
    const pixel = [
      ((index + random.next()) / count) * 4000,
      ((0.618 * index + 0.2 * random.next()) % 1) * 3000,
    ];
    const ray = rayThrough(camera, pixel);
    const range = flat
      ? 6 / dot(ray, [0, 1, 0])
      : 3 + 8 * ((0.382 * index + 0.2 * random.next()) % 1) ** 2 + 4 * (index % 2);
    return {
      pixel: pixel.map((value) => Math.max(0, value + random.gaussian())),
      point: addScaled(GRID, ray, range),
    };
  });
  return { lens, camera, pairs };
}

it('undoes its distortion, and folds nothing from outside into the image', () => {
  const { camera } = scene(1, 0, { k1: -0.15 });
  for (const pixel of [
    [0, 0],
    [2000, 1500],
    [3999, 17],
  ]) {
    const point = addScaled(GRID, rayThrough(camera, pixel), 7);
    expect(pixelDistance(projectPoint(camera, point), pixel)).toBeLessThan(1e-5);
  }
  expect(pixelOf(camera, [0.5, 0, 1])[0]).toBeCloseTo(2000 + 3200 * 0.5 * (1 - 0.15 * 0.25));
  expect(pixelOf(camera, [2.5, 0, 1])).toBeNull();
  expect(pixelOf(camera, [0, 0, -1])).toBeNull();
  expect(coversImage({ ...camera, distortion: [-0.6, 0, 0] })).toBe(false);
});

it.each([
  ['four pairs and a lens', 4, true, {}],
  ['a wall and a lens', 5, true, { flat: true }],
  ['six pairs', 6, false, {}],
  ['a slanted wall', 7, false, { flat: true, target: [3, 6, 1] }],
  ['a wide lens', 7, false, { focalLength: 1700 }],
  ['a long lens', 8, false, { focalLength: 12_000 }],
  ['a distorting lens', 12, false, { k1: -0.1 }],
])('orients from %s, within its sigmas', (_, count, known, options) => {
  for (const seed of indices(5)) {
    const { lens, camera, pairs } = scene(seed, count, options);
    const found = orientPhoto({ size, pairs, lens: known ? lens : undefined });
    expect(found).toMatchObject({ leftOut: [] });
    expect(distance(found.camera.pose.translation, GRID)).toBeLessThan(3 * found.positionSigma);
    expect(found.positionSigma).toBeLessThan(0.1);
    expect(Math.abs(found.camera.focalLength[0] - camera.focalLength[0])).toBeLessThanOrEqual(
      3.5 * found.focalLengthSigma,
    );
    expect(found.camera.distortion[0]).toBeCloseTo(lens.distortion[0], 1);
    expect(found.rms).toBeLessThan(2.5);
  }
});

it('names wrong pairs and leaves them out', () => {
  const { pairs } = scene(3, 10);
  const slipped = pairs.with(4, { ...pairs[4], point: add(pairs[4].point, [0.1, 0, 0]) });
  const swapped = pairs
    .with(2, { ...pairs[2], point: pairs[7].point })
    .with(7, { ...pairs[7], point: pairs[2].point });
  for (const [wrong, leftOut] of [
    [slipped, [4]],
    [swapped, [2, 7]],
  ]) {
    const found = orientPhoto({ size, pairs: wrong });
    expect(found.leftOut).toEqual(leftOut);
    expect(found.residuals[leftOut[0]]).toBeGreaterThan(20);
    expect(distance(found.camera.pose.translation, GRID)).toBeLessThan(0.02);
  }
});

it('says why it refuses', () => {
  const { pairs, lens } = scene(1, 6);
  const reason = (some, known) => orientPhoto({ size, pairs: some, lens: known }).reason;
  expect(reason([])).toContain('Pick 5 more');
  expect(reason([...pairs.slice(0, 3), pairs[0]], lens)).toContain('Pick 1 more');
  expect(reason(pairs.with(1, { ...pairs[1], pixel: [-5, 2] }))).toContain('Pair 2 lies outside');
  expect(reason(pairs.map(({ pixel }, index) => ({ pixel, point: [index, 2 * index, 0] })))).toContain(
    'one line',
  );
  expect(reason(scene(1, 7, { flat: true, target: [0, 6, 0] }).pairs)).toContain('focal length');
  expect(
    reason(
      pairs.map(({ pixel }, index) => ({ pixel, point: pairs[(index + 2) % 6].point })),
      lens,
    ),
  ).toContain('No camera fits');
  expect(reason(pairs.map(({ point }) => ({ point, pixel: [9, 9] })))).toMatch(/Pick|pick/);
});
