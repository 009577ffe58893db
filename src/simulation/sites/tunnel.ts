import { Random } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';
import { cabinet } from '../props/furniture.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { ASPHALT, CONCRETE, STEEL, WHITE } from '../world/material.ts';
import { box, cylinder, placed, solid, solids, sphere } from '../world/solid.ts';

const SEGMENTS = 30;
const SEGMENT_LENGTH = 3;
const BORE_RADIUS = 3.2;

/** A bored tunnel on a steady curve. Only two niches and a cabinet stop a scan from sliding along it. */
export function tunnel(seed = 1): Site {
  const random = new Random(seed);
  const curveRadius = random.between(45, 70);
  const at = (chainage: number, left: number, z: number): Vector3 => [
    (curveRadius - left) * Math.sin(chainage / curveRadius),
    curveRadius - (curveRadius - left) * Math.cos(chainage / curveRadius),
    z,
  ];
  const joints = repeat(SEGMENTS, (index) => (index - SEGMENTS / 2) * SEGMENT_LENGTH);
  const bore = joints.map((chainage) =>
    cylinder(at(chainage - 0.2, 0, 1.6), at(chainage + SEGMENT_LENGTH + 0.2, 0, 1.6), BORE_RADIUS),
  );
  const niches = [
    cylinder(at(-3, 3.1, 0), at(-3, 3.1, 2.2), random.between(0.7, 1)),
    sphere(at(random.between(3, 6), -3, 1.2), 1.1),
  ];
  const pipe = joints.map((chainage) =>
    cylinder(at(chainage, 2.4, 3.2), at(chainage + SEGMENT_LENGTH, 2.4, 3.2), 0.12),
  );
  const lamps = joints
    .filter((_, index) => index % 2 === 0)
    .map((chainage) => sphere(at(chainage, 0, 4.7), 0.2));
  return {
    name: 'Tunnel',
    solids: [
      solid(CONCRETE, box([-60, -10, -3], [60, 40, 8]), [...bore, ...niches]),
      solid(ASPHALT, box([-60, -10, -3], [60, 40, 0])),
      ...solids(STEEL, pipe),
      ...solids(WHITE, lamps),
      ...placed(cabinet(1.2, 1.6), at(0.5, -2.6, 0)),
    ],
    stations: tripods(random, [at(-7, 0.5, 0), at(0, 0, 0), at(8, -0.5, 0)]),
    scanner: { reach: 30 },
  };
}
