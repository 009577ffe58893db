import { Random } from '../../math/random.ts';
import { doorway, rectangle, room } from '../props/building.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { BLUE, CARDBOARD, CONCRETE, RED } from '../world/material.ts';
import { box, placed, type Solid, solid, solids } from '../world/solid.ts';

const BAY = 2.8;
const BAYS = 8;
const AISLE_PITCH = 4.2;

/** Five rows of identical racks. Only the goods and the outer walls tell one aisle or bay from the next. */
export function warehouse(seed = 1): Site {
  const random = new Random(seed);
  const shell = room(rectangle(BAYS * BAY + 9, 24), { height: 7.5, material: CONCRETE }, CONCRETE, [
    [],
    [doorway(7, 4, 4.5, 0.2)],
  ]);
  return {
    name: 'Warehouse',
    solids: [...shell, ...repeat(5, (row) => placed(rack(random), [4, 3 + row * AISLE_PITCH, 0]))],
    stations: tripods(random, [
      [10, 9.8, 0],
      [17, 9.8, 0],
      [14, 9.8 + AISLE_PITCH, 0],
    ]),
  };
}

function rack(random: Random): Solid[] {
  const uprights = repeat(BAYS + 1, (bay) =>
    [0, 1].map((y) => box([bay * BAY - 0.05, y, 0], [bay * BAY + 0.05, y + 0.1, 6])),
  );
  const beams = [1.8, 3.6, 5.4].flatMap((z) =>
    [0, 1.04].map((y) => box([0, y, z - 0.12], [BAYS * BAY, y + 0.06, z])),
  );
  const goods = [0, 1.8, 3.6].flatMap((z) =>
    repeat(2 * BAYS, (slot) => {
      const x = (slot * BAY) / 2 + 0.15;
      return random.next() < 0.55
        ? solid(CARDBOARD, box([x, 0.03, z], [x + 1.1, 1.07, z + random.between(0.5, 1.5)]))
        : [];
    }),
  );
  return [...solids(BLUE, uprights), ...solids(RED, beams), ...goods];
}
