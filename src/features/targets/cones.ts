import type { Scan } from '../../cloud/scan.ts';
import { length, normalize, type Vector3 } from '../../math/vector.ts';

/** All that the scanner saw of a ball, in front of it and behind it. */
export interface Cone {
  /** From the scanner. */
  readonly center: Vector3;
  readonly radius: number;
}

/** Unit directions are filed in a cube of this many cells a side. */
const CELLS = 64;
const HALF = CELLS / 2 - 1e-3;

/**
 * For each cone, the scan's points inside it, in one pass. Going back to the points finds those that a rebuilt
 * grid dropped, and those on both sides of a seam that overlaps. `offset` is as in `ScanImage`.
 */
export function pointsInCones(
  { positions, count }: Scan,
  offset: Vector3,
  cones: readonly Cone[],
): number[][] {
  const members = cones.map((): number[] => []);
  if (cones.length === 0) return members;
  const axes = cones.map(({ center }) => normalize(center));
  const angles = cones.map(({ center, radius }) => Math.asin(Math.min(1, radius / length(center))));
  const cosines = angles.map(Math.cos);
  const lists: number[][] = [[]];
  const listOf = new Uint32Array(CELLS ** 3);
  axes.forEach((axis, cone) => {
    const [lows, highs] = [-1, 1].map((sign) =>
      axis.map((part) => ((Math.max(-1, Math.min(1, part + sign * angles[cone])) + 1) * HALF) | 0),
    );
    for (let x = lows[0]; x <= highs[0]; x++) {
      for (let y = lows[1]; y <= highs[1]; y++) {
        for (let z = lows[2]; z <= highs[2]; z++) {
          const cell = (x * CELLS + y) * CELLS + z;
          listOf[cell] ||= lists.push([]) - 1;
          lists[listOf[cell]].push(cone);
        }
      }
    }
  });

  const [offsetX, offsetY, offsetZ] = offset;
  for (let index = 0; index < count; index++) {
    const x = positions[3 * index] + offsetX;
    const y = positions[3 * index + 1] + offsetY;
    const z = positions[3 * index + 2] + offsetZ;
    const range = Math.sqrt(x * x + y * y + z * z);
    const factor = HALF / range;
    const list =
      listOf[
        (((x * factor + HALF) | 0) * CELLS + ((y * factor + HALF) | 0)) * CELLS + ((z * factor + HALF) | 0)
      ];
    if (list === 0) continue;
    for (const cone of lists[list]) {
      const axis = axes[cone];
      if (x * axis[0] + y * axis[1] + z * axis[2] > range * cosines[cone]) members[cone].push(index);
    }
  }
  return members;
}
