// Rabbani's experiments of tables 7.1 and 7.2, with rendered photos and clicks that snap to their edges.
import { expect, it } from 'vitest';
import { compose, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { add, distance, ZERO } from '../../math/vector.ts';
import { photograph } from '../../simulation/photograph.ts';
import { buildWorld } from '../../simulation/survey.ts';
import { RED } from '../../simulation/world/material.ts';
import { box, cylinder, solid } from '../../simulation/world/solid.ts';
import { fitParts } from '../csg/fit-parts.ts';
import { pointsOn, somePart } from '../csg/testing/sampled-parts.ts';
import { overlayOf } from './assign-marks.ts';
import { lookAt, plainLens } from './camera.ts';
import { photoObservations } from './photo-observations.ts';
import { greyOf, snapToEdge } from './snap.ts';

const lens = { ...plainLens({ width: 480, height: 360 }, 600), distortion: [-0.08, 0, 0] };
const CENTER = [512_000, 5_403_000, 310];

function markedPhotos(truth, volume, offsets) {
  const world = buildWorld([solid(RED, volume)]);
  const random = new Random(1);
  return offsets.map((offset, seed) => {
    const camera = { ...lens, pose: lookAt(add(CENTER, offset), CENTER) };
    const image = greyOf(photograph(world, camera, { noise: 2, seed }));
    const clicks = overlayOf(camera, [truth]).lines.flatMap(({ pixels }) =>
      pixels.length < 8 ? [] : [0.3, 0.5, 0.7].map((share) => pixels[Math.floor(share * pixels.length)]),
    );
    const marks = clicks.flatMap(
      (click) =>
        snapToEdge(
          image,
          click.map((value) => value + random.between(-2, 2)),
        ) ?? [],
    );
    return { camera, marks };
  });
}

function adjusted(start, points, photos = []) {
  const result = fitParts({ parts: [start], points, observations: [photoObservations(photos)], trim: true });
  expect(result.reason).toBeUndefined();
  return result.parts[0];
}

function expectRecovered({ part, sigma }, truth, most) {
  for (const [name, value] of Object.entries(truth.dimensions)) {
    expect(sigma.dimensions[name], name).toBeGreaterThan(0);
    expect(sigma.dimensions[name], name).toBeLessThan(most);
    expect(Math.abs(part.dimensions[name] - value), name).toBeLessThan(3 * sigma.dimensions[name]);
  }
  expect(distance(part.pose.translation, truth.pose.translation)).toBeLessThan(
    3 * Math.hypot(...sigma.position),
  );
}

const VIEWS = [
  [1.2, -2.2, 0.9],
  [-1.9, -1.5, 1],
  [2.1, 1.2, 0.8],
];

const pipe = {
  ...somePart('pipe', { radius: 0.15, length: 1 }),
  pose: { ...turnAbout(ZERO, [0, -Math.PI / 2, 0]), translation: add(CENTER, [0, 0, -0.5]) },
};
const pipePhotos = markedPhotos(pipe, cylinder(pipe.pose.translation, add(CENTER, [0, 0, 0.5]), 0.15), VIEWS);
/** The scanner saw the front of the wall, and not to its ends. */
const pipePoints = pointsOn(
  {
    ...pipe,
    dimensions: { radius: 0.15, length: 0.8 },
    pose: { ...pipe.pose, translation: add(CENTER, [0, 0, -0.38]) },
  },
  { count: 3000, noise: 0.005, shows: (face, normal) => face === 0 && normal[1] < -0.2 },
);
const roughPipe = {
  ...pipe,
  dimensions: { radius: 0.155, length: 0.85 },
  pose: compose(pipe.pose, { ...turnAbout(ZERO, [0, 0.005, 0.005]), translation: [0.1, 0.003, 0] }),
};

it('finds the length of a capless cylinder only with photos (table 7.1)', () => {
  const scanned = adjusted(roughPipe, pipePoints);
  expect(scanned.sigma.dimensions.length).toBeNull();
  expect(scanned.sigma.position[0]).toBeNull();
  const [two, three] = [2, 3].map((count) => adjusted(roughPipe, undefined, pipePhotos.slice(0, count)));
  const both = adjusted(scanned.part, pipePoints, pipePhotos);
  for (const result of [two, three, both, adjusted(scanned.part, pipePoints, pipePhotos.slice(0, 1))])
    expectRecovered(result, pipe, 0.005);
  expect(three.sigma.dimensions.length).toBeLessThan(two.sigma.dimensions.length);
  for (const alone of [scanned, three])
    expect(both.sigma.dimensions.radius).toBeLessThan(alone.sigma.dimensions.radius);
});

it('finds the hidden sides of a box only with photos (table 7.2)', () => {
  const truth = {
    ...somePart('box', { length: 0.8, width: 0.6, height: 0.5 }),
    pose: { ...turnAbout(ZERO, ZERO), translation: CENTER },
  };
  const photos = markedPhotos(
    truth,
    box(add(CENTER, [-0.4, -0.3, -0.25]), add(CENTER, [0.4, 0.3, 0.25])),
    VIEWS,
  );
  const points = pointsOn(truth, {
    count: 3000,
    noise: 0.005,
    shows: (_, normal) => normal[0] > 0.9 || normal[1] < -0.9,
  });
  const rough = {
    ...truth,
    dimensions: { length: 0.9, width: 0.7, height: 0.6 },
    pose: { ...truth.pose, translation: add(CENTER, [-0.047, 0.052, 0]) },
  };
  const scanned = adjusted(rough, points);
  expect(scanned.sigma.dimensions).toEqual({ length: null, width: null, height: null });
  const [two, three] = [2, 3].map((count) => adjusted(scanned.part, undefined, photos.slice(0, count)));
  const both = adjusted(rough, points, photos);
  for (const result of [two, three, both]) expectRecovered(result, truth, 0.005);
  expect(three.sigma.dimensions.width).toBeLessThan(two.sigma.dimensions.width);
  expect(both.sigma.dimensions.width).toBeLessThan(three.sigma.dimensions.width);
});

it('takes no size from one photo alone, and no length from silhouettes', () => {
  expect(adjusted(roughPipe, undefined, pipePhotos.slice(0, 1)).sigma.dimensions).toEqual({
    radius: null,
    length: null,
  });
  const sides = pipePhotos.map(({ camera, marks }) => ({
    camera,
    marks: marks.filter(({ pixel, normal }) => Math.abs(normal[0]) > 0.9 && Math.abs(pixel[1] - 180) < 60),
  }));
  expect(adjusted(roughPipe, pipePoints, sides).sigma.dimensions.length).toBeNull();
});

it('shrugs off a stray mark, and widens its sigmas for an unsure camera', () => {
  const strayed = pipePhotos.map(({ camera, marks }) => ({
    camera,
    marks: [...marks, { pixel: [240, 15] }],
  }));
  expectRecovered(adjusted(roughPipe, pipePoints, strayed), pipe, 0.005);
  const { camera, marks } = strayed[0];
  expect(overlayOf(camera, [pipe], marks).strays).toEqual([marks.length - 1]);
  const unsure = pipePhotos.map(({ camera, marks }) => ({ camera: { ...camera, sigma: 1 }, marks }));
  const [loose, firm] = [unsure, pipePhotos].map(
    (photos) => adjusted(roughPipe, pipePoints, photos).sigma.dimensions.length,
  );
  expect(loose).toBeGreaterThan(3 * firm);
});
