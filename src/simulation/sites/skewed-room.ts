import { Random } from '../../math/random.ts';
import { type Corner, casement, doorway, room } from '../props/building.ts';
import { table } from '../props/furniture.ts';
import { type Site, tripods } from '../site.ts';
import { PLASTER, TILES } from '../world/material.ts';
import { box, placed, solid, turned } from '../world/solid.ts';

/** An attic with five walls, no two of them parallel or perpendicular, under a sloping ceiling. */
export function skewedRoom(seed = 1): Site {
  const random = new Random(seed);
  const plan: Corner[] = [
    [0, 0],
    [9, 0],
    [11.5, 5],
    [5, 10],
    [-2, 6],
  ];
  const corners = plan.map(
    ([x, y]): Corner => [x + random.between(-0.2, 0.2), y + random.between(-0.2, 0.2)],
  );
  const openings = [
    [casement(2.5, 0.9, 1.4, 1.3), casement(6, 0.9, 1.4, 1.3)],
    [doorway(2, 1, 2.1, 0.15)],
    [],
    [casement(3, 1, 2, 1.2)],
  ];
  return {
    name: 'Attic',
    solids: [
      ...room(corners, { height: 6 }, TILES, openings),
      solid(PLASTER, turned(box([-5, -4, 4], [15, 14, 4.2]), [0.17, 0.08, 0])),
      ...placed(table(1.8, 0.9), [7.5, 1.5, 0], 0.6),
    ],
    stations: tripods(random, [
      [2, 2.5, 0],
      [7.5, 4.5, 0],
      [4, 7, 0],
    ]),
  };
}
