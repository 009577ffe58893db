import { addScaled, distance, dot, midpoint, normalize, subtract, type Vector3 } from '../../math/vector.ts';

/** A straight edge. Its ends are only where the scanner lost sight of it, so they never match exactly. */
export interface Line {
  readonly start: Vector3;
  readonly end: Vector3;
  /** The plane that it borders, or the two that meet in it, as indices into the scan's planes. */
  readonly planes: readonly number[];
}

/** In surfel sizes. */
const SHORTEST_LINE = 4;
const WIDEST_GAP = 3;

export function directionOf({ start, end }: Line): Vector3 {
  return normalize(subtract(end, start));
}

export function middleOf({ start, end }: Line): Vector3 {
  return midpoint(start, end);
}

export function lengthOf({ start, end }: Line): number {
  return distance(start, end);
}

/** The stretches of an endless line along which the points lie without a gap. */
export function coveredStretches(
  through: Vector3,
  direction: Vector3,
  points: readonly Vector3[],
  size: number,
): { start: Vector3; end: Vector3 }[] {
  const stations = Float64Array.from(points, (point) => dot(subtract(point, through), direction)).sort();
  const stretches: { start: Vector3; end: Vector3 }[] = [];
  let first = 0;
  for (let last = 0; last < stations.length; last++) {
    if (stations[last + 1] - stations[last] <= WIDEST_GAP * size) continue;
    if (stations[last] - stations[first] >= SHORTEST_LINE * size) {
      stretches.push({
        start: addScaled(through, direction, stations[first]),
        end: addScaled(through, direction, stations[last]),
      });
    }
    first = last + 1;
  }
  return stretches;
}
