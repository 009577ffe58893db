import { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';
import { casement, doorway, rectangle, room } from '../props/building.ts';
import { cabinet, table } from '../props/furniture.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { BLACK, BLUE, CARDBOARD, CONCRETE, RED, STEEL, WHITE } from '../world/material.ts';
import { box, cylinder, placed, type Solid, solid, solids, sphere } from '../world/solid.ts';

export interface TargetSite extends Site {
  readonly targetRadius: number;
  /** The true centres. */
  readonly targets: readonly Vector3[];
}

/** A reference sphere on a thin stem and a tripod that stands on z = 0. */
function targetOnTripod([x, y, z]: Vector3, radius: number): Solid[] {
  const head: Vector3 = [x, y, z - radius - 0.15];
  const legs = repeat(3, (leg) => {
    const angle = (2 * Math.PI * leg) / 3;
    return cylinder([x + 0.3 * z * Math.cos(angle), y + 0.3 * z * Math.sin(angle), 0], head, 0.012);
  });
  return [
    solid(WHITE, sphere([x, y, z], radius)),
    ...solids(BLACK, [cylinder(head, [x, y, z], 0.01), ...legs]),
  ];
}

/** Five 200 mm targets, with two pipes of their radius and a ball of another that are none. */
export function workshop(seed = 1): TargetSite {
  const random = new Random(seed);
  const [length, width, height, targetRadius] = [14, 9, 4, 0.1];
  const spots: Vector3[] = [
    [3.2, 7, 1.9],
    [6.4, 1.4, 1.3],
    [7.6, 6.9, 2.3],
    [11.2, 2, 1.8],
    [10.4, 7.4, 1.1],
  ];
  const targets = spots.map(
    ([x, y, z]): Vector3 => [x + random.between(-0.2, 0.2), y + random.between(-0.2, 0.2), z],
  );
  const windows = repeat(4, (bay) => casement(((bay + 0.5) * length) / 4, 1.4, 1.8, 1.6));
  return {
    name: 'Workshop',
    solids: [
      ...room(rectangle(length, width), { height }, CONCRETE, [
        windows,
        [doorway(3, 3, 3, 0.2)],
        [],
        [doorway(7, 0.9, 2.1, 0.1)],
      ]),
      ...targets.flatMap((centre) => targetOnTripod(centre, targetRadius)),
      solid(BLUE, cylinder([0, 8.4, 3.3], [length, 8.4, 3.3], targetRadius)),
      solid(STEEL, cylinder([8.6, 0.8, 0], [8.6, 0.8, height], targetRadius)),
      solid(RED, sphere([5.4, 6.4, 2.9], 0.13)),
      solid(BLACK, cylinder([5.4, 6.4, 2.9], [5.4, 6.4, height], 0.008)),
      ...placed(table(2.4, 0.9, 0.9), [2.2, 1, 0]),
      ...placed(cabinet(1.8, 2), [6, width, 0], Math.PI),
      ...solids(CARDBOARD, [box([12.2, 7.2, 0], [13.4, 8.2, 1.2]), box([0.4, 4, 0], [1.2, 5.2, 0.7])]),
    ],
    stations: tripods(random, [
      [4.6, 3.9, 0],
      [9.6, 4.6, 0],
    ]),
    scanner: { step: 0.2, lowestElevation: -40, highestElevation: 50, mixedPixels: 0.1 },
    targetRadius,
    targets,
  };
}
