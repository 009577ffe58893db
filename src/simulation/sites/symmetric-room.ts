import { Random } from '../../math/random.ts';
import { casement, doorway, rectangle, room } from '../props/building.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { PLANKS, PLASTER } from '../world/material.ts';
import { box, solids } from '../world/solid.ts';

/** An empty room whose shape a half turn maps exactly onto itself, so that no scan can tell which way it lies. */
export function symmetricRoom(seed = 1): Site {
  const random = new Random(seed);
  const [length, width, height] = [random.between(9, 11), random.between(5.5, 6.5), random.between(3, 3.5)];
  const side = repeat(3, (bay) => casement(((bay + 0.5) * length) / 3, 0.9, 1.5, 1.7));
  const end = [doorway(width / 2, 1.4, 2.2, 0.15)];
  const beams = [length / 3, (2 * length) / 3].map((x) =>
    box([x - 0.15, 0, height - 0.35], [x + 0.15, width, height]),
  );
  return {
    name: 'Room',
    solids: [
      ...room(rectangle(length, width), { height }, PLANKS, [side, end, side, end]),
      ...solids(PLASTER, beams),
    ],
    stations: tripods(random, [
      [0.25 * length, 0.35 * width, 0],
      [0.62 * length, 0.42 * width, 0],
      [0.82 * length, 0.75 * width, 0],
    ]),
  };
}
