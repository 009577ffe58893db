import type { Random } from '../../math/random.ts';
import { repeat } from '../site.ts';
import { BLACK, BLUE, BRICK, CARDBOARD, RED, STEEL, WHITE, WOOD } from '../world/material.ts';
import { box, cone, cylinder, placed, type Solid, solid, solids } from '../world/solid.ts';
import { leaves } from './figures.ts';

// Each piece stands on z = 0 about its own origin and faces +y.

export function table(width: number, depth: number, height = 0.74): Solid[] {
  const [x, y] = [width / 2, depth / 2];
  const legs = [-x + 0.03, x - 0.08].flatMap((left) =>
    [-y + 0.03, y - 0.08].map((back) => box([left, back, 0], [left + 0.05, back + 0.05, height - 0.04])),
  );
  return [solid(WOOD, box([-x, -y, height - 0.04], [x, y, height])), ...solids(STEEL, legs)];
}

export function chair(): Solid[] {
  return [
    ...solids(BLUE, [
      box([-0.23, -0.23, 0.42], [0.23, 0.23, 0.49]),
      box([-0.21, -0.28, 0.56], [0.21, -0.22, 1]),
    ]),
    ...solids(BLACK, [
      cylinder([0, 0, 0.05], [0, 0, 0.42], 0.03),
      box([-0.3, -0.025, 0], [0.3, 0.025, 0.06]),
      box([-0.025, -0.3, 0], [0.025, 0.3, 0.06]),
    ]),
  ];
}

/** With drawers, a screen, and a chair pushed back anyhow. */
export function desk(random: Random): Solid[] {
  const screen = solids(BLACK, [
    box([-0.28, -0.02, 0.13], [0.28, 0.02, 0.48]),
    box([-0.04, -0.05, 0], [0.04, -0.02, 0.3]),
  ]);
  return [
    ...table(1.6, 0.8),
    solid(WHITE, box([0.3, -0.3, 0], [0.7, 0.3, 0.6])),
    ...placed(screen, [random.between(-0.4, 0.3), -0.2, 0.74], random.between(-0.4, 0.4)),
    ...placed(
      chair(),
      [random.between(-0.4, 0), random.between(0.6, 0.85), 0],
      Math.PI + random.between(-0.7, 0.7),
    ),
  ];
}

/** Its back is at y = 0. */
export function cabinet(width: number, height: number): Solid[] {
  return [solid(STEEL, box([-width / 2, 0, 0], [width / 2, 0.45, height]))];
}

/** Its back is at y = 0. */
export function bookcase(random: Random): Solid[] {
  const levels = repeat(5, (level) => 0.06 + 0.39 * level);
  const shelves = levels.map((z) => box([-0.57, 0.03, z], [0.57, 0.4, z + 0.36]));
  const books = levels.map((z) => {
    const left = random.between(-0.57, 0);
    const row = box([left, 0.04, z], [left + random.between(0.2, 0.55), 0.28, z + random.between(0.2, 0.32)]);
    return solid([RED, BLUE, CARDBOARD][random.index(3)], row);
  });
  return [solid(WOOD, box([-0.6, 0, 0], [0.6, 0.35, 2.02]), shelves), ...books];
}

export function pottedPlant(random: Random): Solid[] {
  return [
    solid(BRICK, cone([0, 0, 0.45], [0, 0, 0], 0.22, 0.15)),
    solid(WOOD, cylinder([0, 0, 0.45], [0, 0, 1.1], 0.02)),
    ...leaves(random, [0, 0, 1.15], 0.5, 40),
  ];
}

export function bench(width: number): Solid[] {
  const x = width / 2;
  return [
    solid(WOOD, box([-x, -0.25, 0], [x, 0.25, 0.9]), [
      box([-x - 1, -0.18, 0.45], [x + 1, 1, 1]),
      box([-x + 0.08, -1, -1], [x - 0.08, 1, 0.39]),
    ]),
  ];
}
