import { describe, expect, it } from 'vitest';
import { shift } from '../../../math/pose.ts';
import { NO_ROTATION, rotationFromVector, transpose } from '../../../math/rotation.ts';
import { add, distance, dot, scale } from '../../../math/vector.ts';
import { GRID_PLACE, roomPoints, scanOf, sheet, shown, UP, viewOf } from '../testing/fixtures.ts';
import { isOnScreen, pixelOf } from './camera.ts';
import { adapted, showing } from './following.ts';
import { framing, sceneFrame, VIEW_NAMES } from './framing.ts';

const size = { width: 900, height: 600 };

describe('framing', () => {
  const cases = VIEW_NAMES.flatMap((name) => [0.015, 1, 60].map((factor) => [name, factor]));
  it.each(cases)('fills the %s view with a room at a scale of %d', (name, factor) => {
    const points = roomPoints(0.5).map((point) => add(GRID_PLACE, scale(point, factor)));
    const view = { ...framing(viewOf(name), points, size), ...size };
    const pixels = points.map((point) => pixelOf(view, point));
    const span = (side) =>
      Math.max(...pixels.map((pixel) => pixel[side])) - Math.min(...pixels.map((pixel) => pixel[side]));
    expect(pixels.every((pixel) => isOnScreen(size, pixel, 30))).toBe(true);
    expect(Math.max(span('x') / size.width, span('y') / size.height)).toBeGreaterThan(0.79);
  });

  it.each([[[]], [[[1, 2, 3]]]])('gives a usable camera for the points %j', (points) => {
    const camera = framing(viewOf('3d'), points, size);
    expect(camera.distance).toBe(1);
    expect(distance(camera.target, points[0] ?? [0, 0, 0])).toBeLessThan(1e-9);
  });
});

describe('the scene’s frame', () => {
  it('is squared to tilted axes, with the first level one across', () => {
    const tilt = rotationFromVector([0.05, 0.02, 0.7]);
    const [x, y, z] = transpose(tilt);
    const frame = sceneFrame(UP, [scale(z, -1), x, scale(y, -1)]);
    for (const [row, axis] of [x, y, z].entries()) expect(distance(frame[row], axis)).toBeLessThan(1e-9);
  });

  it('stands on any up direction without axes', () => {
    const frame = sceneFrame([0, 1, 0]);
    expect(distance(frame[0], [1, 0, 0]) + distance(frame[1], [0, 0, -1])).toBeLessThan(1e-9);
  });
});

describe('following the scans', () => {
  const room = shown(scanOf(roomPoints(0.2)));
  const subject = { scans: [room], frame: NO_ROTATION, size };
  const state = showing('3d', subject);
  const movedBy = (step) => ({ ...subject, scans: [{ ...room, pose: shift(step) }] });

  it('goes after a scan that moves far, but not after a small correction', () => {
    expect(distance(adapted(state, movedBy(GRID_PLACE)).camera.target, GRID_PLACE)).toBeLessThan(2);
    expect(adapted(state, movedBy([0.1, 0, 0])).camera).toBe(state.camera);
  });

  it('leaves the user’s own view alone, unless up changes', () => {
    const taken = { ...state, keeps: null };
    expect(adapted(taken, movedBy([50, 0, 0])).camera).toBe(state.camera);
    const { camera } = adapted(taken, { ...subject, frame: sceneFrame([0, 1, 0]) });
    expect(camera.rotation[0][1]).toBeCloseTo(0, 9);
  });

  it('looks at a facade from the scanner’s side', () => {
    const facade = shown(scanOf(sheet(6, 4, 0.2, (x, z) => [x, -10, z])));
    const { camera } = showing('3d', { ...subject, scans: [facade] });
    expect(dot(camera.rotation[2], [0, 1, 0])).toBeGreaterThan(0.5);
  });
});
