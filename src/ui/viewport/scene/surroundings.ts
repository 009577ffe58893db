import { transformPoint } from '../../../math/pose.ts';
import { rotate, transpose } from '../../../math/rotation.ts';
import { median } from '../../../math/statistics.ts';
import { add, dot, length, normalize, subtract, type Vector3, ZERO } from '../../../math/vector.ts';
import { normalAt } from '../cloud/display-cloud.ts';
import type { PosedCloud } from '../viewport-props.ts';
import { bulkOf } from './bounds.ts';

/** Shares of the scanned surface. Furniture hides much of a floor. */
const LEAST_CEILING = 0.06;
const LEAST_FLOOR = 0.015;

/** The cosine of the largest slope of either. */
const LEVEL = 0.97;

/** Heights along the up direction, in project coordinates. */
export interface Room {
  readonly floor: number;
  readonly ceiling: number;
}

/** By the bulk, which stays the same while its scan hardly moves. */
const knownRooms = new WeakMap<readonly Vector3[], { up: Vector3; room: Room | null }>();

/** Null for a scan that has no level floor and ceiling, or whose scanner stood outside them. */
export function roomOf(scan: PosedCloud, up: Vector3): Room | null {
  const known = knownRooms.get(bulkOf(scan));
  if (known?.up.every((part, axis) => part === up[axis])) return known.room;
  const room = findRoom(scan, up);
  knownRooms.set(bulkOf(scan), { up, room });
  return room;
}

function findRoom(scan: PosedCloud, up: Vector3): Room | null {
  const { cloud, pose, viewpoint } = scan;
  const storedUp = rotate(transpose(pose.rotation), up);
  const eyeLevel = dot(up, transformPoint(pose, viewpoint ?? cloud.middle));
  const heights = bulkOf(scan)
    .filter((_, entry) => Math.abs(dot(normalAt(cloud, cloud.bulk[entry]), storedUp)) > LEVEL)
    .map((point) => dot(up, point));
  const [below, above] = [
    heights.filter((height) => height < eyeLevel),
    heights.filter((height) => height > eyeLevel),
  ];
  if (above.length <= LEAST_CEILING * cloud.bulk.length || below.length <= LEAST_FLOOR * cloud.bulk.length)
    return null;
  const [floor, ceiling] = [median(below), median(above)];
  // Open ground is level on both sides of its mean height, but only by a little.
  return ceiling - floor > 0.05 * cloud.radius ? { floor, ceiling } : null;
}

/** The mean of the directions in which a scan's points lie is longer than this if they are all to one side. */
const ONE_SIDED = 0.8;

/**
 * The direction toward the scanner, in project coordinates, for a scan of something that it only faced,
 * such as a statue or a facade. Null if the scan surrounds its scanner, or if that is not known.
 */
export function scannedSide(scan: PosedCloud): Vector3 | null {
  if (!scan.viewpoint || scan.cloud.bulk.length === 0) return null;
  const scanner = transformPoint(scan.pose, scan.viewpoint);
  const total = bulkOf(scan).reduce((sum, point) => add(sum, normalize(subtract(scanner, point))), ZERO);
  return length(total) > ONE_SIDED * scan.cloud.bulk.length ? normalize(total) : null;
}
