import type { Random } from '../math/random.ts';
import type { Vector3 } from '../math/vector.ts';
import type { Scanner } from './scanner.ts';
import type { Solid } from './world/solid.ts';
import type { Terrain } from './world/terrain.ts';

export interface Station {
  /** Of the scanner's optical centre. */
  readonly position: Vector3;
  /** Radians about z from the site's x axis to the scanner's. Seeded at random where absent. */
  readonly heading?: number;
  /** Things that stand on the site during this scan only. */
  readonly visitors?: readonly Solid[];
}

/** A place to survey, in metres with z up. */
export interface Site {
  readonly name: string;
  readonly solids: readonly Solid[];
  readonly terrain?: Terrain;
  readonly stations: readonly Station[];
  /** How a surveyor would set the scanner up here, where that differs from the defaults. */
  readonly scanner?: Partial<Scanner>;
}

/** A tripod set up within 30 cm of each spot on the ground. */
export function tripods(random: Random, spots: readonly Vector3[]): Station[] {
  return spots.map(([x, y, z]) => ({
    position: [x + random.between(-0.3, 0.3), y + random.between(-0.3, 0.3), z + random.between(1.4, 1.7)],
  }));
}

/** One result for each whole number below `count`, flattened. */
export function repeat<Item>(count: number, make: (index: number) => Item | Item[]): Item[] {
  return Array.from({ length: count }, (_, index) => index).flatMap(make);
}
