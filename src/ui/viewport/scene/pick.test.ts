import { describe, expect, it } from 'vitest';
import { poseThrough, shift, transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { NO_ROTATION, rotationFromVector } from '../../../math/rotation.ts';
import { add, distance, vectorAt } from '../../../math/vector.ts';
import { pixelOf } from '../camera/camera.ts';
import { GRID_PLACE, roomPoints, scanOf, sheet, shown, viewOf } from '../testing/fixtures.ts';
import { DEFAULT_VIEW_SETTINGS } from '../viewport-props.ts';
import { buildScene } from './layers.ts';
import { pick } from './pick.ts';

const room = shown(scanOf(roomPoints(0.04)));

/** Clicks where `point` is on the screen. */
function clickOn(point, scans, view, settings = {}, pickable = undefined) {
  const scene = buildScene(scans, NO_ROTATION, { ...DEFAULT_VIEW_SETTINGS, ...settings }, pickable);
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

  it('forgives a near miss, but finds nothing in empty space', () => {
    expect(clickOn([4.1, 0, 0], [room], viewOf('plan')).point[0]).toBe(4);
    expect(clickOn([5, 0, 0], [room], viewOf('plan'))).toBeNull();
    expect(clickOn([0, 0, 0], [], viewOf('plan'))).toBeNull();
  });
});
