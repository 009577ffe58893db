import { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';
import { arch, type Opening, rectangle, room, roundRecess } from '../props/building.ts';
import { bench } from '../props/furniture.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { STONE, TILES, WOOD } from '../world/material.ts';
import { box, placed, solid, solids } from '../world/solid.ts';

/** The rim of a round window or of an arch, on the face of its wall. The normal points into the hall. */
export interface Rim {
  readonly center: Vector3;
  readonly normal: Vector3;
  readonly radius: number;
}

export interface Hall extends Site {
  readonly rims: readonly Rim[];
}

/** A stone hall with round windows of several sizes, some blind and some open to the sky, and two arches. */
export function hall(seed = 1): Hall {
  const random = new Random(seed);
  const [length, width, height] = [random.between(22, 25), random.between(13, 15), 9];
  const corners = rectangle(length, width);
  const openings: Opening[][] = [[], [], [], []];
  const rims: Rim[] = [];
  const addRim = (side: number, along: number, z: number, radius: number, opening: Opening): void => {
    const [x, y] = [Math.cos((side * Math.PI) / 2), Math.sin((side * Math.PI) / 2)];
    openings[side].push(opening);
    rims.push({
      center: [corners[side][0] + along * x, corners[side][1] + along * y, z],
      normal: [-y, x, 0],
      radius,
    });
  };
  const addWindow = (side: number, along: number, z: number, radius: number, depth: number): void =>
    addRim(side, along, z, radius, roundRecess(along, z, radius, depth));

  for (let bay = 0; bay < 4; bay++) {
    const along = ((bay + 0.5) * length) / 4;
    addWindow(0, along, 5.6, 1.2, 1);
    addWindow(2, along, 4.6, random.between(0.7, 1.5), 0.35);
  }
  addWindow(1, width / 2, 6, 2, 0.4);
  addWindow(3, 0.7 * width, 5.5, 0.9, 0.3);
  addRim(1, width / 2, 2, 1.3, arch(width / 2, 2.6, 2, 0.45));
  addRim(3, 0.3 * width, 2.4, 1.6, arch(0.3 * width, 3.2, 2.4, 0.45));

  const ribs = repeat(3, (index) => {
    const x = ((index + 1) * length) / 4;
    return solid(STONE, box([x - 0.3, 0, 0], [x + 0.3, width, height]), [
      box([x - 1, 0.25, -1], [x + 1, width - 0.25, height - 0.6]),
    ]);
  });
  return {
    name: 'Hall',
    solids: [
      ...room(corners, { height, thickness: 0.6, material: STONE }, TILES, openings),
      ...ribs,
      ...repeat(4, (row) => placed(bench(3.5), [0.55 * length + 1.5 * row, 3, 0], -Math.PI / 2)),
      ...solids(WOOD, [
        box([1, width - 4, 0], [4, width - 1, 0.5]),
        box([2, width - 2.8, 0.5], [2.6, width - 2, 1.7]),
      ]),
    ],
    stations: tripods(random, [
      [0.25 * length, 0.42 * width, 0],
      [0.52 * length, 0.62 * width, 0],
      [0.78 * length, 0.5 * width, 0],
    ]),
    rims,
  };
}
