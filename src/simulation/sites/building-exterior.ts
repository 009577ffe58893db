import { Random } from '../../math/random.ts';
import { doorway, ground, rectangle, walls, windowRows } from '../props/building.ts';
import { car, tree } from '../props/figures.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { BRICK, CONCRETE, STONE } from '../world/material.ts';
import { box, placed, solid, solids } from '../world/solid.ts';

/** A three-storey building with a porch and an annex, seen from a ring of stations that closes a loop. */
export function buildingExterior(seed = 1, { stations = 8 } = {}): Site {
  const random = new Random(seed);
  const [length, width, height] = [random.between(18, 22), random.between(11, 13), 10];
  // Clockwise, so that the walls face out: north, east, south, west.
  const corners = rectangle(length, width).reverse();
  const openings = [
    windowRows(length, 5, [0, 1, 2]),
    windowRows(width, 3, [0, 1, 2]),
    [...windowRows(length, 6, [1, 2]), doorway(0.4 * length, 2, 2.6, 0.2)],
    windowRows(width, 2, [1, 2]),
  ];
  const porch = 0.6 * length;
  const building = [
    ...walls(corners, { height, material: BRICK }, openings),
    solid(BRICK, box([-4, 2, 0], [0, 8, 3.4])),
    ...solids(STONE, [
      box([-0.5, -0.5, height], [length + 0.5, width + 0.5, height + 0.4]),
      box([porch - 2.2, -2.4, 3], [porch + 2.2, 0, 3.3]),
      ...[-2, 1.6].map((x) => box([porch + x, -2.2, 0], [porch + x + 0.4, -1.8, 3])),
      box([length - 3, width, 0], [length - 1, width + 0.7, height + 2]),
    ]),
  ];
  const onRing = (turns: number, extra: number): [number, number, number] => [
    (length / 2 + extra) * Math.cos(2 * Math.PI * turns),
    (width / 2 + extra) * Math.sin(2 * Math.PI * turns),
    0,
  ];
  return {
    name: 'Building',
    solids: [
      ground(CONCRETE),
      ...placed(building, [-length / 2, -width / 2, 0]),
      ...repeat(7, () =>
        placed(tree(random, random.between(6, 11)), onRing(random.next(), random.between(17, 24))),
      ),
      ...repeat(4, () => placed(car(random), onRing(random.next(), 16), random.between(0, Math.PI))),
    ],
    stations: tripods(
      random,
      repeat(stations, (index) => [onRing(index / stations, 11)]),
    ),
    scanner: { reach: 60 },
  };
}
