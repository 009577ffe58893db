import { describe, expect, it } from 'vitest';
import { Random } from '../../../math/random.ts';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { pointAt } from '../camera/camera.ts';
import { lassoTest } from '../lasso-region.ts';
import { GRID_PLACE, roomPoints, scanOf, sceneOf, shown, viewOf } from '../testing/fixtures.ts';
import { lassoRegion } from './lasso.ts';

const pixels = (...corners) => corners.map(([x, y]) => ({ x, y }));
const ELL = pixels([100, 100], [700, 100], [700, 250], [300, 250], [300, 500], [100, 500]);
const inEll = ({ x, y }) => x > 100 && y > 100 && ((x < 700 && y < 250) || (x < 300 && y < 500));

describe('the lasso', () => {
  it.each(['3d', 'plan'])(
    'holds what lies under it in the %s view of a national grid, also after JSON',
    (name) => {
      const view = viewOf(name, GRID_PLACE);
      const holds = lassoTest(JSON.parse(JSON.stringify(lassoRegion(sceneOf([]), view, ELL))));
      const random = new Random(1);
      for (let trial = 0; trial < 2000; trial++) {
        const pixel = { x: random.between(0, 900), y: random.between(0, 600) };
        expect(holds(pointAt(view, pixel, random.between(1, 40)))).toBe(inEll(pixel));
      }
      expect(holds(pointAt(view, { x: 200, y: 200 }, -5))).toBe(view.orthographic);
    },
  );

  it('leaves out what the slice cuts off, and a ceiling that is not drawn', () => {
    const scans = [shown(scanOf(roomPoints()))];
    const heightsHeld = (options, settings = {}) => {
      const all = pixels([0, 0], [900, 0], [900, 600], [0, 600]);
      const holds = lassoTest(lassoRegion(sceneOf(scans, options, settings), viewOf('plan'), all));
      return [-1.5, 0, 1.5].filter((height) => holds([1, 1, height]));
    };
    expect(heightsHeld({}, { seeInside: false })).toEqual([-1.5, 0, 1.5]);
    expect(heightsHeld({})).toEqual([-1.5, 0]);
    expect(heightsHeld({ slice: { axes: NO_ROTATION, axis: 2, position: 0, thickness: 0.1 } })).toEqual([0]);
  });

  it('ignores a stroke that encloses nothing, but not a figure of eight', () => {
    const regionOf = (...corners) => lassoRegion(sceneOf([]), viewOf('3d'), pixels(...corners));
    expect(regionOf([0, 0], [50, 50], [90, 90])).toBeNull();
    expect(regionOf([0, 0], [50, 50], [50, 0], [0, 50])).not.toBeNull();
  });
});
