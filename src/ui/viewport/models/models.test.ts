import { describe, expect, it } from 'vitest';
import { shift } from '../../../math/pose.ts';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { sum } from '../../../math/statistics.ts';
import { add, distance } from '../../../math/vector.ts';
import { pixelOf } from '../camera/camera.ts';
import { GRID_PLACE, roomPoints, scanOf, sceneOf, shown, UP, viewOf } from '../testing/fixtures.ts';
import { factsOf, sectionOf } from './model-geometry.ts';
import { pickModel } from './models-in-view.ts';

const at = (point) => add(GRID_PLACE, point);
const mesh = (place, positions, indices) => ({
  origin: at(place),
  positions: new Float32Array(positions.flat()),
  indices: new Uint16Array(indices),
});
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const level = (height) =>
  mesh(
    [0, 0, height],
    SQUARE.map(([x, y]) => [2 * x, 2 * y, 0]),
    [0, 1, 2, 0, 2, 3],
  );
const nearWall = mesh(
  [0, -2.5, 0],
  SQUARE.map(([x, z]) => [4 * x, 0, 1.5 * z]),
  [0, 1, 2, 0, 2, 3],
);
const pyramid = mesh(
  [0, 0, -1],
  [...SQUARE.map(([x, y]) => [x, y, 0]), [0, 0, 1]],
  [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4],
);

const room = shown(scanOf(roomPoints(0.05)), { pose: shift(GRID_PLACE) });

function hitAt(point, meshes, name, options = {}, settings = {}) {
  const view = viewOf(name, GRID_PLACE);
  const models = meshes.map((each, id) => ({ id, mesh: each, color: '#ffffff' }));
  return pickModel(models, sceneOf([room], options, settings), view, pixelOf(view, at(point)));
}

/** The index of the mesh that a click at `point` selects. */
const clickOn = (...click) => hitAt(...click)?.model.id;

describe('models', () => {
  it('tells flat meshes from others', () => {
    expect(Math.abs(factsOf(nearWall).normal[1])).toBe(1);
    expect(factsOf(pyramid).normal).toBeNull();
    expect(factsOf(mesh([0, 0, 0], [], [])).radius).toBe(0);
  });

  it('cuts a pyramid at half its height into a square of half its size', () => {
    const lengthAt = (height) =>
      sum(sectionOf(pyramid, UP, GRID_PLACE[2] + height).map((ends) => distance(...ends)));
    expect(lengthAt(-0.5)).toBeCloseTo(4, 6);
    expect(lengthAt(0.1)).toBe(0);
  });

  it.each(['3d', 'plan'])('selects the nearest one under a click in the %s view', (name) => {
    const meshes = [level(-1.5), pyramid];
    expect(clickOn([0.1, -0.5, -0.5], meshes, name)).toBe(1);
    expect(clickOn([-1.7, -1.7, -1.5], meshes, name)).toBe(0);
    expect(clickOn([3, 0, -1.5], meshes, name)).toBeUndefined();
  });

  it('clicks through the planes that See inside hides', () => {
    const meshes = [level(1.5), nearWall, pyramid];
    const both = (settings) =>
      ['plan', 'front'].map((name) => clickOn([0.1, 0, -0.5], meshes, name, {}, settings));
    expect(both({})).toEqual([2, 2]);
    expect(both({ seeInside: false })).toEqual([0, 1]);
  });

  it('tells a curved one with only far points behind it from a plane, and from one on its points', () => {
    const onFloor = { ...pyramid, origin: at([0, 0, -1.5]) };
    expect(hitAt([0.1, 0, 0], [pyramid], 'plan').isBare).toBe(true);
    expect(hitAt([0.1, 0, 0], [level(0)], 'plan').isBare).toBe(false);
    expect(hitAt([0.95, 0, -1.45], [onFloor], 'plan').isBare).toBe(false);
  });

  it('passes over one that points cover or the box cuts off', () => {
    expect(clickOn([0.1, 0, 0], [pyramid], 'plan', {}, { seeInside: false })).toBeUndefined();
    const box = { axes: NO_ROTATION, low: at([-9, -9, -9]), high: at([9, 9, -1.2]) };
    expect(clickOn([0.1, 0, 0], [level(-1.5), pyramid], 'plan', { box })).toBe(0);
  });
});
