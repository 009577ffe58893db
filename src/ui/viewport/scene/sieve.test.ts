import { describe, expect, it } from 'vitest';
import { poseThrough, transformPoint } from '../../../math/pose.ts';
import { rotate, rotationFromVector } from '../../../math/rotation.ts';
import { indices } from '../../../math/selection.ts';
import { add, vectorAt } from '../../../math/vector.ts';
import { toleranceFor } from '../render/budget.ts';
import { KeptPoints } from '../render/kept-points.ts';
import { GRID_PLACE, roomPoints, scanOf, sceneOf, shown, viewOf } from '../testing/fixtures.ts';
import { isWithin } from './clipping.ts';
import { piecesAt, sightsOf } from './pieces.ts';
import { sieveOf } from './sieve.ts';

const pose = poseThrough(rotationFromVector([0.1, 0.2, 1]), GRID_PLACE, [500_000, 7_000_000, 20]);
const room = shown(scanOf(roomPoints(), GRID_PLACE), { pose });
const axes = rotationFromVector([0, 0, 0.4]);
const middle = rotate(axes, [500_000, 7_000_000, 20]);

describe('sorting out points', () => {
  it('keeps the points in a turned box on a national grid, less the masked ones', () => {
    const box = { axes, low: add(middle, [-1, -5, -2]), high: add(middle, [5, 1, 0.5]) };
    const mask = new Uint8Array(room.cloud.count).map((_, index) => index % 3);
    const expected = indices(room.cloud.count).filter(
      (index) =>
        mask[index] &&
        isWithin(box, transformPoint(pose, add(GRID_PLACE, vectorAt(room.cloud.positions, index)))),
    );
    expect(expected.length).toBeGreaterThan(1000);
    const [layer] = sceneOf([{ ...room, mask }], { box }).layers;
    const sieve = sieveOf({ layer, points: room.cloud, tiles: null });
    expect(indices(room.cloud.count).filter(sieve)).toEqual(expected);
  });

  it('fills a frame’s budget with the points of a thin slice', () => {
    const scene = sceneOf([room], { slice: { axes, axis: 2, position: 20, thickness: 0.2 } });
    const sights = sightsOf(scene, viewOf('plan', [500_000, 7_000_000, 20]));
    const [piece] = piecesAt(sights, toleranceFor(sights, 0.7, 400));
    const drawn = indices(piece.count).filter(sieveOf(piece)).length;
    expect(piece.count).toBeLessThan(room.cloud.count);
    expect(drawn).toBeGreaterThan(250);
    expect(drawn).toBeLessThan(500);
  });

  it('lists a chunk’s points bit by bit, and afresh for another sieve', () => {
    const kept = new KeptPoints(100, 50);
    const everySeventh = (index) => index % 7 === 0;
    expect([20, 10, 50].map((end) => kept.examine(everySeventh, end))).toEqual([0, 3, 3]);
    expect([...kept.indices.subarray(0, kept.count)]).toEqual([5, 12, 19, 26, 33, 40, 47]);
    expect([0, 12, 13, 50].map((index) => kept.before(index))).toEqual([0, 1, 2, 7]);
    expect(kept.examine((index) => index === 101, 50)).toBe(0);
    expect([...kept.indices.subarray(0, kept.count)]).toEqual([1]);
  });
});
