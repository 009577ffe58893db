import { describe, expect, it } from 'vitest';
import { poseThrough, shift, transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { NO_ROTATION, rotationFromVector } from '../../../math/rotation.ts';
import { add, distance, vectorAt } from '../../../math/vector.ts';
import { pixelOf } from '../camera/camera.ts';
import { grab } from '../camera/steering.ts';
import { GRID_PLACE, roomPoints, scanOf, sceneOf, sheet, shown, viewOf } from '../testing/fixtures.ts';
import { pick } from './pick.ts';

const room = shown(scanOf(roomPoints(0.04)));

/** Clicks where `point` is on the screen. */
function clickOn(point, scans, view, settings = {}, pickable = undefined) {
  const scene = sceneOf(scans, { pickable }, settings);
  return pick(scene, view, pixelOf(view, point), 1e6);
}

describe('picking', () => {
  it.each(['3d', 'plan'])('gives the very point that was measured, in the %s view', (name) => {
    const scan = scanOf(
      sheet(6, 4, 0.1, (x, y) => [x, y, -1.5]),
      GRID_PLACE,
    );
    const pose = poseThrough(rotationFromVector([0, 0, 1]), GRID_PLACE, [500_000, 0, 0]);
    const scans = [shown(scan, { id: 7, pose })];
    const random = new Random(1);
    for (let click = 0; click < 20; click++) {
      const point = add(GRID_PLACE, vectorAt(scan.positions, random.index(scan.count)));
      const hit = clickOn(transformPoint(pose, point), scans, viewOf(name, [500_000, 0, 0]));
      expect(hit).toMatchObject({ scanId: 7, point });
    }
  });

  it('takes what is drawn: the floor through the ceiling, or else the ceiling', () => {
    const heightWith = (settings, scan = room) =>
      clickOn([1, 1, 0], [scan], viewOf('plan'), settings).point[2];
    expect(heightWith({})).toBe(-1.5);
    expect(heightWith({}, { ...room, viewpoint: null })).toBe(-1.5);
    expect(heightWith({ seeInside: false })).toBe(1.5);
    expect(heightWith({ seeInside: false, cutHeight: 0.5 })).toBe(-1.5);
  });

  it('looks through the near wall at the far one', () => {
    expect(distance(clickOn([1, 0, 0], [room], viewOf('front')).point, [1, 2.5, 0])).toBeLessThan(0.04);
  });

  it('does not hide a facade that is seen from behind', () => {
    const facade = shown(scanOf(sheet(6, 4, 0.1, (x, z) => [x, -10, z])));
    expect(clickOn([0, -10, 0], [facade], viewOf('front'))?.point[1]).toBe(-10);
  });

  it('passes over scans that are hidden or not asked for', () => {
    const above = { ...room, id: 1, pose: shift([0, 0, 1]) };
    const plan = viewOf('plan');
    expect(clickOn([0, 0, 0], [room, above], plan).scanId).toBe(1);
    expect(clickOn([0, 0, 0], [room, above], plan, {}, [0]).scanId).toBe(0);
    expect(clickOn([0, 0, 0], [room, { ...above, visible: false }], plan).scanId).toBe(0);
  });

  it('finds only what the slice, the box and the mask leave', () => {
    const plan = viewOf('plan');
    const at = (point, options, scan = room) =>
      pick(sceneOf([scan], options), plan, pixelOf(plan, point), 1e6);
    const slice = { axes: NO_ROTATION, axis: 2, position: 1.3, thickness: 0.1 };
    expect(at([0, 0, 0], { slice })).toBeNull();
    expect(Math.abs(at([4, 0, 0], { slice }).point[2] - 1.3)).toBeLessThanOrEqual(0.05);
    expect(grab(sceneOf([room], { slice }), plan, pixelOf(plan, [1, 1, 0]))[2]).toBeCloseTo(1.3);

    const box = { axes: NO_ROTATION, low: [0, -9, -9], high: [9, 9, 9] };
    expect(at([-2, 0, 0], { box })).toBeNull();
    expect(at([2, 0, 0], { box }).point[2]).toBe(-1.5);

    const mask = new Uint8Array(room.cloud.count).map(
      (_, index) => room.cloud.positions[3 * index + 2] === 1.5,
    );
    expect(at([0, 0, 0], {}, { ...room, mask })).toBeNull();
    expect(at([0, 0, 0], { isolating: true }, { ...room, mask }).point[2]).toBe(1.5);
  });

  it('forgives a near miss, but finds nothing in empty space', () => {
    expect(clickOn([4.1, 0, 0], [room], viewOf('plan')).point[0]).toBe(4);
    expect(clickOn([5, 0, 0], [room], viewOf('plan'))).toBeNull();
    expect(clickOn([0, 0, 0], [], viewOf('plan'))).toBeNull();
  });
});
