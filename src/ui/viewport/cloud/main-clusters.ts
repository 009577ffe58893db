import { distance, type Vector3 } from '../../../math/vector.ts';

/** A cluster with less than this share of the points is a splinter. */
const SPLINTER_SHARE = 0.05;

/** A scene with more than this share in splinters, such as a wood, is simply made of them. */
const MOST_DROPPED = 0.2;

/**
 * For each of a few thousand points, whether it belongs to the body of the scene and not to a splinter such
 * as the shell of false returns at a scanner's greatest range. Points within `reach` are of one cluster.
 */
export function inMainClusters(points: readonly Vector3[], reach: number): boolean[] {
  const kept = points.map(() => true);
  const unvisited = new Set(points.keys());
  let dropped = 0;
  for (const seed of unvisited) {
    unvisited.delete(seed);
    const cluster = [seed];
    for (const member of cluster) {
      for (const other of unvisited) {
        if (distance(points[member], points[other]) <= reach && unvisited.delete(other)) cluster.push(other);
      }
    }
    if (cluster.length >= SPLINTER_SHARE * points.length) continue;
    for (const member of cluster) kept[member] = false;
    dropped += cluster.length;
  }
  return dropped > MOST_DROPPED * points.length ? kept.fill(true) : kept;
}
