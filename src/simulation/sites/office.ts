import { Random } from '../../math/random.ts';
import { casement, doorway, rectangle, room, wall } from '../props/building.ts';
import { bookcase, cabinet, chair, desk, pottedPlant, table } from '../props/furniture.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { CONCRETE, PLANKS, STEEL, WHITE } from '../world/material.ts';
import { box, cylinder, placed, solid, solids } from '../world/solid.ts';

/**
 * An open office, and a meeting room behind a partition 8 cm thick. Stations 1, 2 and 4 stand in
 * the office; station 3 stands in the meeting room and sees the partition's other face.
 */
export function office(seed = 1): Site {
  const random = new Random(seed);
  const [length, width, height] = [random.between(14, 15.5), random.between(8, 9), random.between(2.8, 3.2)];
  const partition = random.between(9.2, 9.8);
  const meeting = (partition + length) / 2 + 0.4;
  const windows = repeat(5, (bay) => casement(1.6 + 2.75 * bay, 0.95, 1.7, 1.5));
  const lamps = repeat(4, (bay) =>
    [2.2, 5.8].map((y) => box([1 + 3.4 * bay, y, height - 0.08], [2.2 + 3.4 * bay, y + 0.3, height])),
  );
  const desks = repeat(3, (bay) => [
    ...placed(
      desk(random),
      [1.5 + 2.8 * bay + random.between(-0.3, 0.3), 0.9, 0],
      random.between(-0.05, 0.05),
    ),
    ...(bay < 2
      ? placed(desk(random), [2 + 3 * bay, width - 2 + random.between(-0.2, 0.2), 0], Math.PI)
      : []),
  ]);
  const seats = repeat(3, (seat) =>
    [-1, 1].flatMap((side) =>
      placed(
        chair(),
        [meeting + 0.85 * side, 1.3 + 0.8 * seat, 0],
        (side * Math.PI) / 2 + random.between(-0.4, 0.4),
      ),
    ),
  );
  return {
    name: 'Office',
    solids: [
      ...room(rectangle(length, width), { height }, PLANKS, [
        windows,
        [],
        [doorway(length - 7.6, 1, 2.1, 0.12)],
      ]),
      ...wall([partition, 0], [partition, width], { height, thickness: 0.08 }, [doorway(4.7, 1.8, 2.2)]),
      ...solids(WHITE, lamps),
      solid(CONCRETE, box([4.4, 0, height - 0.3], [4.8, width, height])),
      solid(CONCRETE, box([4.4, 2.8, 0], [4.8, 3.2, height])),
      solid(STEEL, cylinder([0, width - 0.6, height - 0.3], [length, width - 0.6, height - 0.3], 0.15)),
      solid(WHITE, box([length - 0.04, 1.2, 0.9], [length, 3.4, 2.1])),
      ...desks,
      ...placed(table(1.1, 2.6), [meeting, 2.1, 0]),
      ...seats,
      ...repeat(2, (unit) => placed(bookcase(random), [0, 3 + 1.25 * unit, 0], -Math.PI / 2)),
      ...placed(bookcase(random), [meeting, width, 0], Math.PI),
      ...placed(cabinet(1.8, 1.2), [random.between(1.5, 4), width, 0], Math.PI),
      ...placed(cabinet(1, 1.9), [partition, random.between(6.4, 7.2), 0], Math.PI / 2),
      ...placed(pottedPlant(random), [partition - 0.7, 2.7, 0]),
      ...placed(pottedPlant(random), [length - 0.8, width - 0.9, 0]),
    ],
    stations: tripods(random, [
      [2.6, 3.8, 0],
      [7.4, 4.3, 0],
      [partition + 1.7, 5, 0],
      [7.2, width - 1.5, 0],
    ]),
  };
}
