import { expect, test } from 'vitest';
import { regionHolds } from '../../cloud/region.ts';
import { add } from '../../math/vector.ts';
import { pixelOf } from '../viewport/camera/camera.ts';
import {
  GRID_PLACE,
  roomPoints,
  scanOf,
  sceneOf,
  sheet,
  shown,
  UP,
  viewOf,
} from '../viewport/testing/fixtures.ts';
import { lassoRegion } from '../viewport/tools/lasso.ts';
import { boxOfLasso } from './lasso-box.ts';

/** A board 1 m square, turned by 30 degrees, that stands in the room facing the scanner and the front. */
const onBoard = (u, v) => [1.5 + u * Math.cos(0.52), 0.8 + u * Math.sin(0.52), v];
const scans = [
  shown(scanOf([...roomPoints(0.05), ...sheet(1, 1, 0.03, onBoard)], GRID_PLACE), {
    viewpoint: add(GRID_PLACE, [1, -1.5, 0]),
  }),
];
const corners = (half) => [
  [-half, -half],
  [half, -half],
  [half, half],
  [-half, half],
];

function boxRound(points, viewName, seeInside = true) {
  const view = viewOf(viewName, GRID_PLACE);
  const stroke = points.map((point) => pixelOf(view, add(GRID_PLACE, point)));
  return boxOfLasso(lassoRegion(sceneOf(scans), view, stroke), scans, { up: UP, seeInside, margin: 0.03 });
}

test.each(['front', '3d'])(
  'a loose loop in the %s view gives a thin box round the thing in front',
  (view) => {
    const box = boxRound(
      corners(0.6).map(([u, v]) => onBoard(u, v)),
      view,
    );
    for (const [u, v] of corners(0.47)) expect(regionHolds(box, add(GRID_PLACE, onBoard(u, v)))).toBe(true);
    const [thickness, ...sides] = box.halfSides.toSorted();
    expect(thickness).toBeLessThan(0.05);
    for (const side of sides) expect(side).toBeLessThan(0.56);
  },
);

test('without See inside the near wall is what the loop holds, and a loop in the void holds nothing', () => {
  const loop = corners(0.6).map(([u, v]) => onBoard(u, v));
  expect(boxRound(loop, 'front', false).center[1] - GRID_PLACE[1]).toBeCloseTo(-2.5, 2);
  expect(
    boxRound(
      corners(0.5).map(([x, z]) => [x, 0, z + 3]),
      'front',
    ),
  ).toBeNull();
});
