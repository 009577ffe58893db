import { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';
import { boulder, leaves, tree } from '../props/figures.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { BARK } from '../world/material.ts';
import { placed, type Solid } from '../world/solid.ts';
import { hills } from '../world/terrain.ts';

/** Trees, bushes and stones on rolling ground: no planes, and heavy occlusion. */
export function forest(seed = 1): Site {
  const random = new Random(seed);
  const heightAt = hills(seed, 1, 16);
  const onGround = (x: number, y: number): Vector3 => [x, y, heightAt(x, y)];
  const spots = [onGround(-4, -2), onGround(3, -3), onGround(1, 4)];
  const scatter = (count: number, make: () => Solid[]): Solid[] =>
    repeat(count, () => {
      const place = onGround(random.between(-28, 28), random.between(-28, 28));
      const isClear = spots.every(([x, y]) => Math.hypot(place[0] - x, place[1] - y) > 2);
      return isClear ? placed(make(), place) : [];
    });
  return {
    name: 'Forest',
    solids: [
      ...scatter(130, () => tree(random, random.between(8, 16))),
      ...scatter(60, () => leaves(random, [0, 0, 0.5], 0.9, 25)),
      ...scatter(20, () => boulder(random, 0.8)),
    ],
    terrain: { material: BARK, heightAt, reach: 32, cellSize: 0.8 },
    stations: tripods(random, spots),
    scanner: { noise: 0.004 },
  };
}
