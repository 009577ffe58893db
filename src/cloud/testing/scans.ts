import { IDENTITY, transformPoint } from '../../math/pose.ts';
import { rotate } from '../../math/rotation.ts';
import { vectorAt } from '../../math/vector.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, solid } from '../../simulation/world/solid.ts';

export const scanOf = (points) => ({
  name: 'points',
  count: points.length,
  origin: [0, 0, 0],
  positions: Float32Array.from(points.flat()),
  pose: IDENTITY,
});

export const pointsOf = (scan) =>
  Array.from({ length: scan.count }, (_, index) => vectorAt(scan.positions, index));

/** The scan as another program would export it after moving it: no grid, and no word of the scanner. */
export const movedScan = (scan, pose) => ({
  ...scanOf(pointsOf(scan).map((point) => rotate(pose.rotation, point))),
  origin: transformPoint(pose, scan.origin),
});

/** The inside of a box from the origin to `corner`. The stations face along x. */
export const boxRoom = (corner, positions, contents = []) => ({
  name: 'Box',
  solids: [
    solid(
      PLASTER,
      box(
        [-1, -1, -1],
        corner.map((part) => part + 1),
      ),
      [box([0, 0, 0], corner)],
    ),
    ...contents,
  ],
  stations: positions.map((position) => ({ position, heading: 0 })),
});
