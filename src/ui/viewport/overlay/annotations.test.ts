import { describe, expect, it } from 'vitest';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { metresPerPixel } from '../camera/camera.ts';
import { GRID_PLACE, UP, viewOf } from '../testing/fixtures.ts';
import { arrowFigure, edgesOf } from './figures.ts';
import { layOutMarkers } from './marker-layout.ts';
import { LabelSpace } from './placing.ts';

const leaningsOf = (markers, apart = 0) =>
  layOutMarkers(
    markers.map((marker, index) => ({
      marker: { label: 'T12', ...marker },
      pixel: { x: apart * index, y: 0 },
    })),
    new LabelSpace(),
  ).map(({ leaning }) => leaning);

describe('markers', () => {
  it('gives the four places round a point to the selected, then the warning, then the first', () => {
    expect(leaningsOf([{}, {}, {}, { warning: true }, { selected: true }])).toEqual([
      'down right',
      'down left',
      undefined,
      'up right',
      'up left',
    ]);
  });

  it('shows a target that several scans saw once, unless they disagree', () => {
    expect(leaningsOf([{ id: 1 }, { id: 1 }, { id: 1 }], 2)).toHaveLength(1);
    expect(leaningsOf([{ id: 1 }, { id: 1 }], 50)).toHaveLength(2);
  });
});

describe('figures', () => {
  it('draws the three hidden edges of a box faintly', () => {
    const { near, far } = edgesOf(viewOf('3d'), { axes: NO_ROTATION, low: [-1, -1, -1], high: [1, 1, 1] });
    expect([near, far].map((path) => path.match(/M/g).length)).toEqual([9, 3]);
  });

  it('draws an arrow to scale, as a dot from its end, and a turn as an arc round its axis', () => {
    const plan = viewOf('plan', GRID_PLACE);
    const arrow = { center: GRID_PLACE, radius: 100 * metresPerPixel(plan), label: 'Weak' };
    const pathsOf = (kind, direction) => arrowFigure(plan, { ...arrow, kind, direction }, 0).paths;
    expect(pathsOf('straight', [2, 0, 0]).bold).toMatch(/^M350.0 300.0L550.0 300.0M/);
    expect(Object.keys(pathsOf('straight', UP))).toEqual(['dots']);
    for (const corner of pathsOf('turning', UP).bold.split('M')[1].split('L')) {
      const [x, y] = corner.split(' ').map(Number);
      expect(Math.hypot(x - 450, y - 300)).toBeCloseTo(100, 0);
    }
  });
});
