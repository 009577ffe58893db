import { describe, expect, it } from 'vitest';
import { shift } from '../../../math/pose.ts';
import { NO_ROTATION, rotationFromVector } from '../../../math/rotation.ts';
import { add } from '../../../math/vector.ts';
import { pixelOf } from '../camera/camera.ts';
import { showing, turnedTo } from '../camera/following.ts';
import { cornersOf } from '../scene/clipping.ts';
import { GRID_PLACE, roomPoints, scanOf, shown, UP } from '../testing/fixtures.ts';
import { measure, readingOf } from './measurement.ts';
import { clippingOf, extentOf, firstSlice, stillApplies, withFaceAt } from './sections.ts';

const room = shown(scanOf(roomPoints(0.04)), { viewpoint: [0, 0, -0.3] });
const extent = extentOf([room], NO_ROTATION);

describe('the slice and the box', () => {
  it('starts a slice at a scanner’s height, or through the point in view, or else in the middle', () => {
    expect(firstSlice([room], extent, 2)).toMatchObject({ position: -0.3, thickness: 0.1 });
    expect(firstSlice([room], extent, 0, [3, 1, 0]).position).toBe(3);
    expect(firstSlice([room], extent, 0, [30, 1, 0]).position).toBeCloseTo(0);
    const storeys = [room, { ...room, pose: shift([0, 0, 3.3]) }];
    expect(firstSlice(storeys, extentOf(storeys, NO_ROTATION), 2).position).toBeCloseTo(3);
  });

  it('cuts the slice out of the box', () => {
    const box = { axes: NO_ROTATION, low: [0, 0, 0], high: [1, 1, 1] };
    const slice = { axes: NO_ROTATION, axis: 1, position: 1, thickness: 0.5 };
    expect(clippingOf(slice, box)).toEqual({ ...box, low: [0, 0.75, 0] });
  });

  it('never turns the box inside out', () => {
    const box = withFaceAt(extent, { axis: 0, end: 'low' }, 100, extent);
    expect(box.low[0]).toBeLessThan(box.high[0]);
    expect(box.low[0]).toBeGreaterThan(box.high[0] - 0.02);
  });

  it('notices when the scans have gone elsewhere', () => {
    const appliesAt = (pose, axes = NO_ROTATION) => stillApplies(extent, extentOf([{ ...room, pose }], axes));
    expect(appliesAt(shift([1, 0, 0]))).toBe(true);
    expect(appliesAt(shift([50, 0, 0]))).toBe(false);
    expect(appliesAt(room.pose, rotationFromVector([0, 0, 0.3]))).toBe(false);
  });

  it.each(['3d', 'plan'])('frames the box below the tools’ rows in the %s view', (name) => {
    const size = { width: 1400, height: 600 };
    const { camera } = showing(name, { scans: [room], frame: NO_ROTATION, size, box: extent, covered: 76 });
    const heights = cornersOf(extent).map((corner) => pixelOf({ ...camera, ...size }, corner).y);
    expect(Math.min(...heights)).toBeCloseTo(60 + 76);
    expect(Math.max(...heights)).toBeCloseTo(600 - 60);
  });

  it('turns square to a slice without leaving the detail that the user zoomed in on', () => {
    const state = showing('3d', { scans: [room], frame: NO_ROTATION, size: { width: 900, height: 600 } });
    const close = { ...state, keeps: null, camera: { ...state.camera, target: [4, 1, 0], distance: 1 } };
    expect(turnedTo('front', close).camera).toMatchObject({
      target: [4, 1, 0],
      distance: 1,
      orthographic: true,
    });
    expect(turnedTo('front', { ...state, keeps: null }).keeps).toBe('front');
  });
});

describe('measuring', () => {
  it('splits a distance into its horizontal and vertical parts, whichever end comes first', () => {
    const ends = [GRID_PLACE, add(GRID_PLACE, [3, -4, 12])];
    for (const [start, end] of [ends, ends.toReversed()]) {
      const found = measure(start, end, UP);
      const readings = ['distance', 'horizontal', 'vertical'].map((part) => readingOf(found, part));
      expect(readings).toEqual(['13.000 m', '5.000 m', '12.000 m']);
      expect(found.corner[2]).toBeCloseTo(GRID_PLACE[2], 9);
    }
    expect(readingOf(measure([0, 0, 0], [0.0042, 0, 0], UP), 'distance')).toBe('4.2 mm');
  });
});
