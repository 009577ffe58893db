import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { Moments } from '../../math/moments.ts';
import { cross, dot, length, reject, subtract, type Vector3 } from '../../math/vector.ts';
import type { Plane } from '../planes.ts';
import type { BorderPoint } from './border-points.ts';
import { coveredStretches, type Line } from './line.ts';

const LEAST_POINTS = 5;
/** In surfel sizes. */
const STEP = 3;
const TOLERANCE = 0.45;

/** Follows each border for as long as it stays straight. */
export function traceBorderLines(
  borders: readonly BorderPoint[],
  planes: readonly Plane[],
  size: number,
): Line[] {
  const search = new NeighbourSearch(Float32Array.from(borders.flatMap(({ position }) => position)));
  const taken = new Uint8Array(borders.length);
  const lines: Line[] = [];
  borders.forEach(({ plane, position, outward }, seed) => {
    if (taken[seed]) return;
    const members = new Set([seed]);
    const moments = new Moments();
    moments.add(...position);
    let direction: Vector3 = cross(planes[plane].normal, outward);
    for (const current of members) {
      const found = search.search(...borders[current].position, 10, STEP * size);
      for (const index of search.found.subarray(0, found)) {
        const next = borders[index];
        if (taken[index] || members.has(index) || next.plane !== plane || dot(next.outward, outward) < 0.6)
          continue;
        if (length(reject(subtract(next.position, moments.centroid()), direction)) > TOLERANCE * size)
          continue;
        members.add(index);
        moments.add(...next.position);
        if (members.size >= 4) direction = moments.longestDirection();
      }
    }
    if (members.size < LEAST_POINTS) return;
    const points = [...members].map((member) => borders[member].position);
    for (const stretch of coveredStretches(moments.centroid(), direction, points, size)) {
      lines.push({ ...stretch, planes: [plane] });
    }
    for (const member of members) taken[member] = 1;
  });
  return lines;
}
