import { Random } from '../../math/random.ts';
import { doorway, rectangle, room } from '../props/building.ts';
import { cabinet } from '../props/furniture.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { PLASTER, TILES, WHITE } from '../world/material.ts';
import { box, placed, solid } from '../world/solid.ts';

/** Metres from one bay of the corridor to the next. */
export const CORRIDOR_BAY = 4;

const BAYS = 20;

/**
 * Identical bays along x, with doors on one side and both ends beyond the scanner's reach.
 * Only the `cue`, one cabinet, tells the true pose from a slip by whole bays.
 */
export function corridor(seed = 1, { cue = true } = {}): Site {
  const random = new Random(seed);
  const [length, width, height] = [BAYS * CORRIDOR_BAY, random.between(2.4, 3), random.between(2.8, 3.2)];
  const middle = length / 2;
  const doors = repeat(BAYS, (bay) => doorway(bay * CORRIDOR_BAY + 1.3, 1, 2.1, 0.15));
  const bay = [
    solid(PLASTER, box([-0.2, 0, 0], [0.2, width, height]), [
      box([-1, 0.15, -1], [1, width - 0.15, height - 0.25]),
    ]),
    solid(WHITE, box([1.4, width / 2 - 0.15, height - 0.08], [2.6, width / 2 + 0.15, height])),
  ];
  const stations = tripods(
    random,
    [-3, 1.8, 6.9].map((x) => [middle + x, width / 2, 0]),
  );
  return {
    name: 'Corridor',
    solids: [
      ...room(rectangle(length, width), { height }, TILES, [doors]),
      ...repeat(BAYS, (index) => placed(bay, [index * CORRIDOR_BAY, 0, 0])),
      ...(cue ? placed(cabinet(0.9, 1.3), [middle + random.between(2.9, 3.2), width, 0], Math.PI) : []),
    ],
    stations,
    scanner: { reach: 25 },
  };
}
