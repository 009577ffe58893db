import { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';
import { boulder } from '../props/figures.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { ROCK } from '../world/material.ts';
import { placed } from '../world/solid.ts';
import { hills } from '../world/terrain.ts';

/** A pit with rough benches, each 5 m high and 7 m deep, and fallen rock. */
export function quarry(seed = 1): Site {
  const random = new Random(seed);
  const outline = hills(seed, 4, 22);
  const roughness = hills(seed + 1000, 0.35, 5);
  const heightAt = (x: number, y: number): number => {
    const benches = Math.max(0, (Math.hypot(x, 1.2 * y) + outline(x, y) - 18) / 7);
    return 5 * (Math.floor(benches) + Math.min(1, 2.2 * (benches % 1))) + roughness(x, y);
  };
  const onGround = (x: number, y: number): Vector3 => [x, y, heightAt(x, y)];
  const rocks = repeat(40, () => {
    const [angle, away] = [random.between(0, 2 * Math.PI), random.between(11, 17)];
    return placed(
      boulder(random, random.between(0.4, 1.6)),
      onGround(away * Math.cos(angle), away * Math.sin(angle)),
    );
  });
  return {
    name: 'Quarry',
    solids: rocks,
    terrain: { material: ROCK, heightAt, reach: 42, cellSize: 0.7 },
    stations: tripods(random, [onGround(-7, -2), onGround(2, 5), onGround(7, -4)]),
    scanner: { noise: 0.004 },
  };
}
