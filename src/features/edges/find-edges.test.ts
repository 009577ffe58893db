import { expect, it } from 'vitest';
import { buildRangeImage } from '../../cloud/range-image.ts';
import { vectorAt } from '../../math/vector.ts';
import { simulateSurvey } from '../../simulation/survey.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, cylinder, solid, solids, turned } from '../../simulation/world/solid.ts';
import { linkEdges } from './chains.ts';
import { removeCorners } from './corners.ts';
import { BRINK, NO_EDGE, RIDGE, VALLEY } from './edge-map.ts';
import { findEdges } from './find-edges.ts';

/** The scanner stands at the origin and looks along x, at a wall 6 m away. */
const wall = box([6, -20, -20], [7, 20, 20]);
const SPACING = 0.03;

function edgesOf(scene, options = {}) {
  const site = { name: 'Edges', solids: scene, stations: [{ position: [0, 0, 0], heading: 0 }] };
  const view = { step: 0.25, sweep: 50, lowestElevation: -20, highestElevation: 20 };
  const [{ scan }] = simulateSurvey(site, { ...view, ...options });
  const edges = findEdges(buildRangeImage(scan, [0, 0, 0]), 0);
  const linked = edges.chains
    .flat()
    .map((cell) => ({ kind: edges.kinds[cell], at: vectorAt(edges.image.points, cell) }));
  return { ...edges, linked };
}

it.each([0.001, 0.005, 0.02])(
  'measures a noise of %f m and finds no edge in it, nor at dropouts',
  (noise) => {
    const { image, chains } = edgesOf(solids(PLASTER, [wall]), { noise, dropouts: 0.05 });
    expect(image.noise / noise).toBeCloseTo(1, 0.8);
    expect(chains).toEqual([]);
  },
);

it.each([
  ['a ridge', RIDGE, 6 - Math.SQRT2, (prism) => solid(PLASTER, prism)],
  ['a valley', VALLEY, 6 + Math.SQRT2, (prism) => solid(PLASTER, box([6, -20, -20], [9, 20, 20]), [prism])],
])('traces %s as one thin chain', (_, kind, x, build) => {
  const prism = turned(box([5, -1, -9], [7, 1, 9]), [0, 0, Math.PI / 4]);
  const { chains, linked } = edgesOf([build(prism)], { sweep: 12.25 });
  expect(chains.length).toBe(1);
  expect(linked.length).toBeGreaterThan(150);
  expect(linked.length).toBeLessThan(200);
  for (const point of linked) {
    expect(point.kind).toBe(kind);
    expect(Math.hypot(point.at[0] - x, point.at[1])).toBeLessThan(2 * SPACING);
  }
});

it.each([
  ['clean', {}],
  ['noisy', { noise: 0.008 }],
  ['shuffled', { layout: 'shuffled' }],
])('keeps the outline of a plate and drops its shadow, in a %s scan', (_, options) => {
  const { linked } = edgesOf(solids(PLASTER, [wall, cylinder([4, 0, 0], [4.01, 0, 0], 0.6)]), options);
  expect(linked.length).toBeGreaterThan(180);
  for (const { at } of linked)
    expect(Math.hypot(at[0] - 4, Math.hypot(at[1], at[2]) - 0.6)).toBeLessThan(0.05);
});

it('parts the outline of a square at its corners, against a wall and against the sky', () => {
  for (const behind of [[wall], []]) {
    const { chains, linked } = edgesOf(solids(PLASTER, [...behind, box([4, -0.5, -0.5], [4.01, 0.5, 0.5])]));
    expect(chains.length).toBe(4);
    expect(linked.every(({ kind }) => kind === BRINK)).toBe(true);
  }
});

it('bridges a gap of two cells but not of four', () => {
  const { image } = edgesOf(solids(PLASTER, [wall]));
  const chainsWithGap = (gap) => {
    const start = 50 * image.columns;
    const kinds = new Uint8Array(image.ranges.length)
      .fill(RIDGE, start + 20, start + 80)
      .fill(NO_EDGE, start + 50, start + 50 + gap);
    return linkEdges(image, kinds, removeCorners(image, kinds)).map((chain) => chain.length);
  };
  expect(chainsWithGap(2)).toEqual([58]);
  expect(chainsWithGap(4)).toEqual([30, 26]);
});
