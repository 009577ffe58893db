import { Random } from '../../math/random.ts';
import { doorway, ground, wall, windowRows } from '../props/building.ts';
import { car, streetLamp, tree } from '../props/figures.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { ASPHALT, BRICK, PLASTER, STONE, TILES } from '../world/material.ts';
import { box, placed, type Solid, solid } from '../world/solid.ts';

/** A street along x, 100 m long for three stations, with a different car driving past during each scan. */
export function street(seed = 1, { stations: count = 3 } = {}): Site {
  const random = new Random(seed);
  const half = 50 + 7.25 * (count - 3);
  const stations = tripods(
    random,
    repeat(count, (index) => [
      [Math.round(14.5 * (index - (count - 1) / 2)), index % 2 === 0 ? 1.5 : -1.5, 0],
    ]),
  );
  return {
    name: 'Street',
    solids: [
      ground(ASPHALT),
      ...placed(streetSide(random, half), [0, -8, 0]),
      ...placed(streetSide(random, half), [0, 8, 0], Math.PI),
    ],
    stations: stations.map((station) => {
      const [x, y] = station.position;
      return {
        ...station,
        visitors: placed(car(random), [x + random.between(-9, 9), -Math.sign(y) * 1.6, 0]),
      };
    }),
    scanner: { noise: 0.003 },
  };
}

/** House fronts near y = 0 that face +y, from x = -`half` to `half`, a pavement and parked cars. */
function streetSide(random: Random, half: number): Solid[] {
  const side = [solid(TILES, box([-half, -2, 0], [half, 2.8, 0.12]))];
  for (let start = -half; start < half; ) {
    const [frontage, setback, storeys] = [random.between(7, 14), random.between(0, 1.5), 2 + random.index(3)];
    const style = {
      height: 3.2 * storeys + 0.8,
      thickness: 1.9,
      material: [BRICK, STONE, PLASTER][random.index(3)],
    };
    const upstairs = windowRows(
      frontage,
      Math.floor(frontage / 2.6),
      repeat(storeys - 1, (storey) => storey + 1),
    );
    const door = doorway(random.between(1.5, frontage - 1.5), 1.3, 2.5, 0.3);
    side.push(...wall([start, -setback], [start + frontage, -setback], style, [...upstairs, door]));
    start += frontage;
  }
  return [
    ...side,
    ...repeat(half / 10, (index) => placed(streetLamp(), [20 * index + 8 - half, 2.4, 0])),
    ...repeat(half / 12, () =>
      placed(tree(random, random.between(5, 8)), [random.between(5 - half, half - 5), 2.2, 0]),
    ),
    ...repeat((half - 5) / 3, (slot) =>
      random.next() < 0.4 ? placed(car(random), [6 * slot + 5 - half + random.next(), 3.9, 0]) : [],
    ),
  ];
}
