import { expect, it } from 'vitest';
import { IDENTITY, shift, transformPoint } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { add, addScaled, subtract } from '../../math/vector.ts';
import { CATALOGUE } from '../csg/catalogue.ts';
import { PlacedPart } from '../csg/placed-part.ts';
import { somePart } from '../csg/testing/sampled-parts.ts';
import { overlayOf } from './assign-marks.ts';
import { lookAt, pixelDistance, plainLens, rayThrough } from './camera.ts';
import { photoObservations } from './photo-observations.ts';
import { snapToEdge } from './snap.ts';
import { visibleContours } from './visible-contours.ts';

const lens = { ...plainLens({ width: 1600, height: 1200 }, 1500), distortion: [-0.1, 0.02, 0] };
const cameraOn = (target, offset) => ({ ...lens, pose: lookAt(add(target, offset), target) });
const lengthOf = (lines) =>
  sum(
    lines.flatMap(({ pixels }) => pixels.slice(1).map((pixel, index) => pixelDistance(pixel, pixels[index]))),
  );
const box = { ...somePart('box'), pose: IDENTITY };

it('shows nine edges of a box, and two silhouettes and one and a half rims of a pipe', () => {
  expect(overlayOf(cameraOn([0, 0, 0], [2, 1.5, 1]), [box]).lines.map(({ kind }) => kind)).toEqual(
    new Array(9).fill('edge'),
  );
  const pipe = new PlacedPart({ ...somePart('pipe', { radius: 0.2, length: 1 }), pose: IDENTITY });
  const stretches = visibleContours(cameraOn([0.5, 0, 0], [2, 2, 0]), [pipe]);
  const pointsOn = (contour) =>
    stretches
      .filter((stretch) => `${stretch.contour}` === contour)
      .flatMap(({ samples }) => samples.map(({ point }) => point));
  // From 2 m off the axis, the lines of sight touch at y = r² / 2.
  for (const [, y] of pointsOn('0')) expect(y).toBeCloseTo(0.02, 6);
  expect(stretches.filter(({ contour }) => contour.length === 1)).toHaveLength(2);
  expect(Math.min(...pointsOn('0,2').map(([, y]) => y))).toBeCloseTo(-0.2, 3);
  expect(Math.min(...pointsOn('0,1').map(([, y]) => y))).toBeCloseTo(0.01, 1);
});

it('hides one part behind another, and copes with a part that passes the camera', () => {
  const camera = cameraOn([0, 0, 0], [0, 3, 0]);
  const behind = (x) =>
    overlayOf(camera, [box, { ...box, id: 'far', pose: shift([x, -1, 0]) }]).lines.filter(
      ({ part }) => part === 'far',
    );
  expect(behind(0)).toEqual([]);
  expect(lengthOf(behind(0.3)) / lengthOf(behind(1))).toBeLessThan(0.7);
  expect(lengthOf(behind(0.3))).toBeGreaterThan(200);
  const pipe = { ...somePart('pipe', { radius: 0.1, length: 40 }), pose: shift([-20, 0, 0]) };
  const { lines } = overlayOf(cameraOn([3, 0, 0], [-3, 0.5, 0.3]), [pipe]);
  expect(lengthOf(lines.filter(({ kind }) => kind === 'silhouette'))).toBeGreaterThan(1200);
});

it.each(CATALOGUE.map(({ id }) => id))('draws the whole outline of %s, and nothing hidden', (id) => {
  const part = somePart(id, {}, 4, [512_000, 5_403_000, 300]);
  const placed = new PlacedPart(part);
  const camera = cameraOn(part.pose.translation, [4 * placed.size, 3 * placed.size, placed.size]);
  const eye = placed.toLocal(camera.pose.translation);
  const leastLevel = (to, steps) =>
    Math.min(
      ...indices(steps).map((step) => placed.boundary.level(addScaled(eye, subtract(to, eye), step / steps))),
    );
  const samples = visibleContours(camera, [placed]).flatMap((stretch) => stretch.samples);
  for (const { point } of samples.filter((_, index) => index % 15 === 0)) {
    expect(Math.abs(placed.boundary.level(point))).toBeLessThan(0.01 * placed.size);
    expect(leastLevel(point, 500)).toBeGreaterThan(-0.002 * placed.size);
  }
  const hits = (pixel) =>
    leastLevel(
      placed.toLocal(addScaled(camera.pose.translation, rayThrough(camera, pixel), 8 * placed.size)),
      1500,
    ) < 0;
  const inside = samples
    .map(({ pixel }) => pixel)
    .find(([x, y]) => (hits([x + 3, y]) && hits([x - 3, y])) || hits([x + 3, y]));
  const marks = indices(8).map((turn) => {
    const at = (away) => [inside[0] + 3 + away * Math.cos(turn), inside[1] + away * Math.sin(turn)];
    let away = 0;
    for (let step = 512; step > 0.1; step /= 2) if (hits(at(away + step))) away += step;
    return { pixel: at(away) };
  });
  for (const residual of overlayOf(camera, [part], marks).residuals) expect(residual).toBeLessThan(1.5);
});

it.each(['flanged-tee', 'flanged-elbow', 'reducer', 'l-profile'])(
  'has the slopes of finite differences on %s',
  (id) => {
    const part = new PlacedPart(somePart(id, {}, 2));
    const camera = cameraOn(transformPoint(part.part.pose, [0, 0, 0]), [1.2, 1, 0.6]);
    const marks = visibleContours(camera, [part])
      .filter(({ samples }) => samples.length > 6)
      .map(({ samples }) => ({ pixel: samples[samples.length >> 1].pixel.map((value) => value + 0.7) }));
    const observer = photoObservations([{ camera, marks }]).assign([part]);
    const observe = (state) => {
      const rows = [];
      observer([state], (_, slopes, residual) => rows.push({ slopes, residual }));
      return rows;
    };
    const rows = observe(part);
    expect(rows.length).toBeGreaterThan(3);
    overlayOf(camera, [part.part], marks).residuals.forEach((away, row) => {
      expect(Math.abs(Math.abs(rows[row].residual) - away)).toBeLessThan(0.4);
    });
    for (const parameter of indices(part.parameters)) {
      const [after, before] = [1e-5, -1e-5].map((step) =>
        observe(part.moved(indices(part.parameters).map((index) => (index === parameter ? step : 0)))),
      );
      rows.forEach(({ slopes }, row) => {
        expect(
          Math.abs((after[row].residual - before[row].residual) / 2e-5 - slopes[parameter]),
        ).toBeLessThan(1);
      });
    }
  },
);

/** A straight step through the middle of the image, blurred over about `blur` pixels. */
function stepImage(angle, { contrast = 60, noise = 2, blur = 0.7 } = {}) {
  const random = new Random(1);
  const across = ([x, y]) => (x - 40.3) * Math.cos(angle) + (y - 39.8) * Math.sin(angle);
  const pixels = Uint8Array.from({ length: 6400 }, (_, index) => {
    const height = across([(index % 80) + 0.5, Math.floor(index / 80) + 0.5]);
    return 120 + (contrast / 2) * Math.tanh(height / blur) + noise * random.gaussian();
  });
  return { image: { width: 80, height: 80, pixels }, across };
}

it('snaps to a sharp or a soft edge at any angle, and not to noise', () => {
  for (const angle of indices(12)) {
    for (const [blur, limit] of [
      [0.7, 0.1],
      [2.5, 0.5],
    ]) {
      const { image, across } = stepImage(angle, { blur });
      const click = [40 + 4 * Math.cos(angle + 0.5), 40 + 4 * Math.sin(angle + 0.5)];
      const { pixel, normal } = snapToEdge(image, click);
      expect(Math.abs(across(pixel))).toBeLessThan(limit);
      expect(normal[0] * Math.cos(angle) + normal[1] * Math.sin(angle)).toBeGreaterThan(0.99);
    }
  }
  const { image } = stepImage(0, { contrast: 0, noise: 15 });
  for (const place of indices(9)) expect(snapToEdge(image, [10 * place, 8 * place])).toBeNull();
  expect(snapToEdge(stepImage(0).image, [20, 40])).toBeNull();
  expect(snapToEdge(stepImage(0).image, [-50, 40])).toBeNull();
});
