import { describe, expect, it } from 'vitest';
import { sliceOf } from '../../../cloud/scan-sample.ts';
import { poseThrough, transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { NO_ROTATION, rotationFromVector } from '../../../math/rotation.ts';
import { indices } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import { add, distance, vectorAt } from '../../../math/vector.ts';
import { isOnScreen, pixelOf } from '../camera/camera.ts';
import { DetailMaker } from '../cloud/make-details.ts';
import { makeDisplayCloud } from '../cloud/make-display-cloud.ts';
import { boundsOfTile, tileAt, tilesOf } from '../cloud/tile-tree.ts';
import { boundsAlong } from '../scene/bounds.ts';
import { isWithin } from '../scene/clipping.ts';
import { pick } from '../scene/pick.ts';
import { piecesAt, sightsOf } from '../scene/pieces.ts';
import { sieveOf } from '../scene/sieve.ts';
import { GRID_PLACE, roomPoints, scanOf, sceneOf, sheet, shown, viewOf } from '../testing/fixtures.ts';
import { DetailCache } from './detail-cache.ts';
import { maskOf, valuesOf } from './readings.ts';

// A room of 100,000 points with two wild ones, turned and on a national grid. Its overview has one in twenty.
const random = new Random(1);
const points = [
  ...roomPoints(0.04).map((point) => point.map((along) => along + 0.002 * random.gaussian())),
  [1e6, 0, 0],
  [0, -90, 3],
];
const scan = {
  ...scanOf(points, GRID_PLACE),
  colors: Uint8Array.from(points.flat(), (along) => (along > 0 ? 200 : 10)),
};
const cloud = makeDisplayCloud(scan, { limit: 5000, tilePoints: 1000 });
const pose = poseThrough(rotationFromVector([0, 0, 0.5]), GRID_PLACE, [500_000, 0, 0]);
const room = { ...shown(scanOf([])), cloud, pose, viewpoint: GRID_PLACE };
const inProject = (offset) => transformPoint(pose, add(GRID_PLACE, offset));
const lookingAt = (offset, from, name = '3d') => viewOf(name, inProject(offset), from);
const sceneWith = (changes = {}, options = {}, settings = {}) =>
  sceneOf([{ ...room, ...changes }], options, { seeInside: false, ...settings });

const blocks = indices(Math.ceil(scan.count / 500)).map((number) => {
  const block = sliceOf(scan, 500 * number, Math.min(scan.count, 500 * (number + 1)));
  return {
    block,
    ...boundsAlong(
      NO_ROTATION,
      indices(block.count).map((index) => vectorAt(block.positions, index)),
    ),
  };
});

let loads = 0;
async function load(_, overview, requests) {
  loads++;
  const maker = new DetailMaker(overview, requests);
  for (const { block, low, high } of blocks) if (maker.meets(low, high)) maker.add(block);
  return maker.finish();
}

const heldBy = (details) => sum([...details.values()].flat().map((held) => held.points.count));

async function filled(scene, view, cache = new DetailCache(200_000), budget = 200_000) {
  for await (const details of cache.fill(scene, view, load))
    expect(heldBy(details)).toBeLessThanOrEqual(budget);
  return { ...scene, details: cache.details };
}

/** The finest picture, point by point. */
function drawnIn(scene, view) {
  return piecesAt(sightsOf(scene, view), 0.7).flatMap((piece) =>
    indices(piece.count)
      .filter(sieveOf(piece))
      .map((index) => ({ piece, index, offset: vectorAt(piece.points.positions, index) })),
  );
}

function onScreen(offsets, view) {
  return offsets.filter((offset) => isOnScreen(view, pixelOf(view, inProject(offset)) ?? { x: -1, y: -1 }));
}

const allOffsets = indices(scan.count).map((index) => vectorAt(scan.positions, index));
const names = (offsets) => offsets.map(String).sort();
const shownIn = (scene, view) =>
  onScreen(
    drawnIn(scene, view).map(({ offset }) => offset),
    view,
  );

describe('the tree of tiles', () => {
  it('shares the points about equally, and knows each tile’s count and box', () => {
    const members = Array.from(cloud.tree.counts, () => []);
    for (const [index, offset] of allOffsets.entries())
      members[tileAt(cloud.tree, scan.positions, index)].push(offset);
    expect(members.map(({ length }) => length)).toEqual([...cloud.tree.counts]);
    expect(Math.max(...cloud.tree.counts)).toBeLessThan(1500);
    for (const [tile, offsets] of members.entries()) {
      const end = (pick) => [0, 1, 2].map((axis) => pick(...offsets.map((offset) => offset[axis])));
      expect(boundsOfTile(cloud.tree, tile)).toEqual({ low: end(Math.min), high: end(Math.max) });
    }
  });
});

it('never splits a floor by its noise', () => {
  const floor = sheet(4, 4, 0.02, (x, y) => [x, y, 0.002 * random.gaussian()]);
  const ceiling = sheet(4, 4, 0.05, (x, y) => [x, y, 6]);
  const { tree } = makeDisplayCloud(scanOf([...floor, ...ceiling]), { limit: 1000, tilePoints: 1000 });
  const [above, below] = [0.002, -0.002].map((z) =>
    tilesOf(tree, Float32Array.from(floor.flatMap(([x, y]) => [x, y, z]))),
  );
  expect(above.filter((tile, index) => tile !== below[index])).toHaveLength(0);
});

describe('streaming', () => {
  it.each([
    ['3d', [1, 2.5, 0]],
    ['3d', [4, -2.5, -1.5]],
    ['plan', [-2, 1, -1.5]],
    ['front', [3, 2.5, 1]],
  ])('ends with every point in a close %s view, each once', async (name, place) => {
    const view = lookingAt(place, 1.5, name);
    const expected = onScreen(allOffsets, view);
    expect(shownIn(sceneWith(), view).length).toBeLessThan(0.1 * expected.length);
    const scene = await filled(sceneWith(), view);
    expect(names(shownIn(scene, view))).toEqual(names(expected));
    expect(heldBy(scene.details)).toBeLessThan(0.4 * scan.count);
  });

  it('reads nothing from afar, only some points from nearer, and nothing twice', async () => {
    const cache = new DetailCache(200_000);
    expect((await filled(sceneWith(), lookingAt([0, 0, 0], 200), cache)).details.size).toBe(0);
    const view = lookingAt([0, 0, 0], 60, 'plan');
    const held = heldBy((await filled(sceneWith(), view, cache)).details);
    expect(held).toBeGreaterThan(2 * cloud.count);
    expect(held).toBeLessThan(0.5 * scan.count);
    const before = loads;
    await filled(sceneWith(), { ...view, distance: 56 }, cache);
    expect(loads).toBe(before);
  });

  it('keeps within a small budget by evicting, and still shows every point at each stop', async () => {
    const cache = new DetailCache(24_000);
    const stops = [-3.5, -2, -0.5, 1, 2.5, 3.5, -3.5].flatMap((x) => [
      [x, -2, 0],
      [x, 1.5, 0],
    ]);
    const reads = [];
    for (const stop of stops) {
      const [view, before] = [lookingAt(stop, 0.6, 'plan'), loads];
      const scene = await filled(sceneWith(), view, cache, 24_000);
      expect(names(shownIn(scene, view))).toEqual(names(onScreen(allOffsets, view)));
      reads.push(loads - before);
    }
    expect(reads.at(-2)).toBeGreaterThan(0);
  });

  it('thins the whole view evenly where the budget will not do, and then makes room for a closer look', async () => {
    const cache = new DetailCache(40_000);
    const view = lookingAt([0, 0, 0], 14, 'plan');
    const offsets = shownIn(await filled(sceneWith(), view, cache, 40_000), view);
    expect(offsets.length).toBeGreaterThan(3 * cloud.count);
    expect(offsets.filter(([x]) => x > 0).length / offsets.length).toBeCloseTo(0.5, 1);
    const close = lookingAt([2, 0, 0], 1.5, 'plan');
    const scene = await filled(sceneWith(), close, cache, 40_000);
    expect(names(shownIn(scene, close))).toEqual(names(onScreen(allOffsets, close)));
  });

  it('reads only what a slice cuts, and frees the details of a scan that has gone', async () => {
    const cache = new DetailCache(200_000);
    const view = lookingAt([0, 0, 0], 12, 'plan');
    const slice = { axes: NO_ROTATION, axis: 2, position: 0.3, thickness: 0.1 };
    const scene = await filled(sceneWith({}, { slice }), view, cache);
    const cut = onScreen(allOffsets, view).filter((offset) => isWithin(scene.clipping, inProject(offset)));
    expect(names(shownIn(scene, view))).toEqual(names(cut));
    expect(heldBy(scene.details)).toBeLessThan(0.6 * scan.count);
    expect((await filled(sceneOf([]), view, cache)).details.size).toBe(0);
  });
});

describe('streamed points', () => {
  const view = lookingAt([0, 0, -1.5], 1.5, 'plan');
  const east = (positions) => indices(positions.length / 3).map((index) => positions[3 * index]);

  it('can be picked', async () => {
    const scene = await filled(sceneWith({}, {}, { seeInside: true }), view);
    for (const offset of onScreen(allOffsets, view)
      .filter(([, , z]) => z < 0)
      .slice(0, 20)) {
      expect(
        distance(pick(scene, view, pixelOf(view, inProject(offset)), 1e6).inProject, inProject(offset)),
      ).toBe(0);
    }
  });

  it('have their own colours', async () => {
    for (const { piece, index, offset } of drawnIn(
      await filled(sceneWith({}, {}, { colorMode: 'rgb' }), view),
      view,
    )) {
      expect(valuesOf(piece)[3 * index]).toBe(offset[0] > 0 ? 200 : 10);
    }
  });

  it('take the segment and the mask of the overview near them', async () => {
    const segments = Int32Array.from(east(cloud.positions), (x) => Math.round(100 * x));
    const mask = Uint8Array.from(east(cloud.positions), (x) => x > 0);
    const drawn = drawnIn(
      await filled(sceneWith({ segments, mask }, {}, { colorMode: 'segments' }), view),
      view,
    );
    expect(drawn.length).toBeGreaterThan(1000);
    for (const { piece, index, offset } of drawn) {
      expect(Math.abs(valuesOf(piece)[index] / 100 - offset[0])).toBeLessThan(2 * cloud.spacing);
      expect(offset[0]).toBeGreaterThan(-2 * cloud.spacing);
    }
  });

  it('are measured themselves where the scan has a measure, and again when that changes', async () => {
    const cache = new DetailCache(200_000);
    for (const factor of [1, 2]) {
      const read = (positions) => ({
        values: Float32Array.from(east(positions), (x) => factor * x),
        mask: Uint8Array.from(east(positions), (x) => x > 0),
      });
      const changes = { ...read(cloud.positions), measure: async (lists) => lists.map(read) };
      const scene = await filled(sceneWith(changes, { valueScale: { limit: 1 } }), view, cache);
      const drawn = drawnIn(scene, view);
      expect(drawn.length).toBeGreaterThan(1000);
      expect(drawn.every(({ offset }) => offset[0] > 0)).toBe(true);
      expect(drawn.every(({ piece, index, offset }) => valuesOf(piece)[index] === factor * offset[0])).toBe(
        true,
      );
      expect(maskOf(drawn[0].piece)).toBe(drawn[0].piece.detail.measured.mask);
    }
  });
});
