import { Random } from '../../math/random.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { CONCRETE, RED, STEEL } from '../world/material.ts';
import { box, cone, cylinder, placed, type Solid, solid, solids } from '../world/solid.ts';

/** The inside of a round tank. Without `fittings` (ladder, pipe, manhole) a scan is free to turn about its axis. */
export function silo(seed = 1, { fittings = true } = {}): Site {
  const random = new Random(seed);
  const [radius, height] = [random.between(6, 8), random.between(9, 12)];
  const inside = [
    cylinder([0, 0, 0], [0, 0, height], radius),
    cone([0, 0, height], [0, 0, height + 2], radius, 0.5),
  ];
  const manhole = cylinder([0, radius - 1, 1], [0, radius + 0.4, 1], 0.45);
  const shell = box([-radius - 1, -radius - 1, -1], [radius + 1, radius + 1, height + 3]);
  const stations = tripods(random, [
    [-3, -1, 0],
    [2, -2.5, 0],
    [1, 3, 0],
  ]);
  const pipe = solids(RED, [
    cylinder([radius, 0, 0.6], [radius - 2, 0, 0.6], 0.2),
    cylinder([radius - 0.5, 0, 0.6], [radius - 0.5, 0, 6], 0.15),
  ]);
  const equipment = [
    ...placed(ladder(radius - 0.3, height), [0, 0, 0], random.between(-0.6, 0.6)),
    ...placed(pipe, [0, 0, 0], random.between(3.4, 4.4)),
  ];
  return {
    name: 'Silo',
    solids: fittings
      ? [solid(CONCRETE, shell, [...inside, manhole]), ...equipment]
      : [solid(CONCRETE, shell, inside)],
    stations,
  };
}

function ladder(x: number, height: number): Solid[] {
  const rails = [-0.28, 0.22].map((y) => box([x - 0.04, y, 0], [x + 0.04, y + 0.06, height]));
  const rungs = repeat(Math.floor(height / 0.3), (rung) =>
    cylinder([x, -0.25, 0.3 * rung], [x, 0.25, 0.3 * rung], 0.02),
  );
  return solids(STEEL, [...rails, ...rungs]);
}
