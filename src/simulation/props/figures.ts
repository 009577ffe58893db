import type { Random } from '../../math/random.ts';
import { add, type Vector3 } from '../../math/vector.ts';
import { repeat } from '../site.ts';
import { BARK, BLACK, BLUE, CARDBOARD, FOLIAGE, GLASS, RED, ROCK, STEEL, WHITE } from '../world/material.ts';
import { box, cone, cylinder, ellipsoid, type Solid, solid, solids, sphere, turned } from '../world/solid.ts';

// Each prop stands on z = 0 about its own origin; `placed` sets it down on a site.

export function person(): Solid[] {
  return [
    solid(CARDBOARD, ellipsoid([0, 0, 1.65], [0.09, 0.1, 0.12])),
    solid(RED, ellipsoid([0, 0, 1.17], [0.21, 0.14, 0.39])),
    ...[-1, 1].flatMap((side) => [
      solid(BLUE, cone([0.09 * side, 0, 0.95], [0.11 * side, 0.15 * side, 0], 0.09, 0.055)),
      solid(RED, cone([0.2 * side, 0, 1.42], [0.27 * side, -0.1 * side, 0.82], 0.055, 0.04)),
    ]),
  ];
}

/** Clumps of leaves scattered about a point, with gaps that rays pass through. */
export function leaves(random: Random, center: Vector3, radius: number, clumps: number): Solid[] {
  return repeat(clumps, () => {
    const spread = (): number => 0.45 * radius * random.gaussian();
    const size = radius * random.between(0.1, 0.22);
    const clump = ellipsoid(add(center, [spread(), spread(), 0.7 * spread()]), [
      size,
      0.7 * size,
      0.3 * size,
    ]);
    return solid(FOLIAGE, turned(clump, [random.gaussian(), random.gaussian(), random.gaussian()]));
  });
}

export function tree(random: Random, height: number): Solid[] {
  const radius = height * random.between(0.012, 0.025);
  const fork: Vector3 = [0.03 * height * random.gaussian(), 0.03 * height * random.gaussian(), 0.6 * height];
  const boughs = repeat(4, () => {
    const out = (): number => height * random.between(-0.2, 0.2);
    const tip = add(fork, [out(), out(), height * random.between(0.1, 0.35)]);
    return [
      solid(BARK, cone(fork, tip, 0.5 * radius, 0.1 * radius)),
      ...leaves(random, tip, 0.16 * height, 10),
    ];
  });
  return [solid(BARK, cone([0, 0, -0.6], fork, radius, 0.6 * radius)), ...boughs];
}

export function boulder(random: Random, size: number): Solid[] {
  return repeat(3, () => {
    const half = (): number => size * random.between(0.25, 0.55);
    const block = box([-half(), -half(), -half()], [half(), half(), half()]);
    return solid(ROCK, turned(block, [random.gaussian(), random.gaussian(), random.gaussian()]));
  });
}

/** Along x. */
export function car(random: Random): Solid[] {
  const paint = [RED, BLUE, WHITE, STEEL][random.index(4)];
  const half = random.between(1.9, 2.4);
  const roof = random.between(1.35, 1.75);
  const wheels = [-1, 1].flatMap((end) =>
    [-1, 1].map((side) =>
      cylinder([0.6 * half * end, 0.68 * side, 0.32], [0.6 * half * end, 0.9 * side, 0.32], 0.32),
    ),
  );
  return [
    solid(paint, box([-half, -0.87, 0.25], [half, 0.87, 0.92])),
    solid(GLASS, box([-0.7 * half, -0.76, 0.92], [0.35 * half, 0.76, roof])),
    solid(paint, box([-0.72 * half, -0.78, roof], [0.37 * half, 0.78, roof + 0.06])),
    ...solids(BLACK, wheels),
  ];
}

export function streetLamp(): Solid[] {
  return [solid(STEEL, cone([0, 0, 0], [0, 0, 5], 0.09, 0.05)), solid(WHITE, sphere([0, 0, 5.2], 0.25))];
}
