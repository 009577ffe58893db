import type { Plane } from '../../../features/planes.ts';
import { type Matrix3, rotate, transpose } from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import { DEGREE, dot, type Vector3 } from '../../../math/vector.ts';
import { isOriented, resolutionOf, type ScanPair } from '../../frames.ts';

/** A position along an axis, and the weight of what lies or fits there. */
export interface Offset {
  readonly offset: number;
  readonly weight: number;
}

const FACES_AXIS = Math.cos(6 * DEGREE);
const MOST_LEVELS = 16;

/** The shifts along one axis of the target at which planes of the two scans coincide, best first. */
export function coincidingOffsets(pair: ScanPair, rotation: Matrix3, axis: Vector3, limit: number): Offset[] {
  const tolerance = 0.7 * resolutionOf(pair);
  const sourceAxis = rotate(transpose(rotation), axis);
  const shifts = (isOriented(pair) ? [1, -1] : [0]).flatMap((side) => {
    const sourceLevels = levels(pair.source.planes, sourceAxis, side, tolerance);
    return levels(pair.target.planes, axis, side, tolerance).flatMap((to) =>
      // The root lets a wall and a cupboard that both fit outweigh one larger wall.
      sourceLevels.map((from) => ({
        offset: to.offset - from.offset,
        weight: Math.sqrt(Math.min(from.weight, to.weight)),
      })),
    );
  });
  return peaks(shifts, tolerance, limit);
}

const knownLevels = new WeakMap<readonly Plane[], Map<string, Offset[]>>();

/** The offsets of the planes that face along the axis (side 1), against it (-1) or either way (0). */
function levels(planes: readonly Plane[], axis: Vector3, side: number, tolerance: number): Offset[] {
  // The 24 rotations between two frames ask about the same six directions again and again.
  const known = knownLevels.get(planes) ?? new Map<string, Offset[]>();
  const [x, y, z] = axis.map((part) => Math.round(1e9 * part) / 1e9);
  const key = [x, y, z, side, tolerance].join();
  const found = known.get(key) ?? findLevels(planes, [x, y, z], side, tolerance);
  knownLevels.set(planes, known.set(key, found));
  return found;
}

function findLevels(planes: readonly Plane[], axis: Vector3, side: number, tolerance: number): Offset[] {
  const facing = planes.filter(
    ({ normal }) => (side === 0 ? Math.abs(dot(normal, axis)) : side * dot(normal, axis)) > FACES_AXIS,
  );
  return peaks(
    facing.map(({ centroid, area }) => ({ offset: dot(centroid, axis), weight: area })),
    tolerance,
    MOST_LEVELS,
  );
}

function peaks(offsets: readonly Offset[], tolerance: number, limit: number): Offset[] {
  const sorted = offsets.toSorted((a, b) => a.offset - b.offset);
  let first = 0;
  const gathered = sorted.map(({ offset }) => {
    while (sorted[first].offset < offset - tolerance) first++;
    let weight = 0;
    let moment = 0;
    for (let index = first; index < sorted.length && sorted[index].offset <= offset + tolerance; index++) {
      weight += sorted[index].weight;
      moment += sorted[index].weight * sorted[index].offset;
    }
    return { offset: moment / weight, weight };
  });
  return distinct(
    best(gathered, ({ weight }) => weight),
    (a, b) => Math.abs(a.offset - b.offset) < 1.5 * tolerance,
    limit,
  );
}
