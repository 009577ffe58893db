import type { Scan } from '../cloud/scan.ts';
import { compose, type Pose, shift } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';

/** A scan in metres, and the pose that takes its stored coordinates into the project frame. */
export interface PlacedScan {
  readonly scan: Scan;
  readonly pose: Pose;
}

export interface Bounds {
  readonly min: Vector3;
  readonly max: Vector3;
}

/** A run of a scan's points with their pose applied. */
export interface PlacedRun {
  readonly scan: Scan;
  /** The scan's place in the list. */
  readonly scanIndex: number;
  readonly first: number;
  readonly count: number;
  /** x, y, z for each point. Overwritten by the next run. */
  readonly coordinates: Float64Array;
}

export const RUN_POINTS = 16_384;

export function* placedRuns(scans: readonly PlacedScan[]): Generator<PlacedRun> {
  const coordinates = new Float64Array(3 * RUN_POINTS);
  for (const [scanIndex, { scan, pose }] of scans.entries()) {
    const { rotation, translation } = compose(pose, shift(scan.origin));
    for (let first = 0; first < scan.count; first += RUN_POINTS) {
      const count = Math.min(RUN_POINTS, scan.count - first);
      const offsets = scan.positions.subarray(3 * first, 3 * (first + count));
      for (let axis = 0; axis < 3; axis++) {
        const [fromX, fromY, fromZ] = rotation[axis];
        const move = translation[axis];
        for (let at = 0; at < offsets.length; at += 3) {
          coordinates[at + axis] =
            fromX * offsets[at] + fromY * offsets[at + 1] + fromZ * offsets[at + 2] + move;
        }
      }
      yield { scan, scanIndex, first, count, coordinates };
    }
  }
}

/** The box around all points after their poses; a point at zero if there are none. */
export function placedBounds(scans: readonly PlacedScan[]): Bounds {
  const min = new Float64Array(3).fill(totalPoints(scans) > 0 ? Number.POSITIVE_INFINITY : 0);
  const max = min.map((value) => 0 - value);
  for (const { coordinates, count } of placedRuns(scans)) {
    for (let axis = 0; axis < 3; axis++) {
      for (let at = axis; at < 3 * count; at += 3) {
        if (coordinates[at] < min[axis]) min[axis] = coordinates[at];
        if (coordinates[at] > max[axis]) max[axis] = coordinates[at];
      }
    }
  }
  return { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]] };
}

export function totalPoints(scans: readonly PlacedScan[]): number {
  return scans.reduce((sum, { scan }) => sum + scan.count, 0);
}

/** Which attributes a merged file needs: those that any of its scans has. */
export function mergedAttributes(scans: readonly PlacedScan[]): { intensity: boolean; color: boolean } {
  return {
    intensity: scans.some(({ scan }) => scan.intensities),
    color: scans.some(({ scan }) => scan.colors),
  };
}

/** One colour channel of a point. In a coloured file, a scan without colour shows its intensity as grey. */
export function colorOf({ colors, intensities }: Scan, point: number, channel: number): number {
  if (colors) return colors[3 * point + channel];
  return intensities ? Math.round(255 * intensities[point]) : 128;
}
