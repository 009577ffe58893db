import { List } from './memory';
import { dot, vectorAt } from './vector';

const NONE: i32 = -1;
const SMALLEST_SEGMENT: i32 = 6;

/** The segment of each surfel, by region growing under a smoothness constraint (Rabbani, algorithm 1). */
export function growSegments(
  count: i32,
  normals: List<f32>,
  residuals: List<f32>,
  planar: List<u8>,
  starts: List<i32>,
  neighbours: List<i32>,
  seeds: List<i32>,
  seedCount: i32,
  leastAlignment: f32,
  residualLimit: f32,
): List<i32> {
  const segmentOf = List.reserve<i32>(count);
  const members = List.reserve<i32>(count);
  for (let surfel = 0; surfel < count; surfel++) segmentOf[surfel] = NONE;
  let segment = 0;
  for (let rank = 0; rank < seedCount; rank++) {
    if (segmentOf[seeds[rank]] !== NONE) continue;
    segmentOf[seeds[rank]] = segment;
    members[0] = seeds[rank];
    let size = 1;
    for (let member = 0; member < size; member++) {
      const current = members[member];
      if (!planar[current] || residuals[current] > residualLimit) continue;
      for (let edge = starts[current]; edge < starts[current + 1]; edge++) {
        const neighbour = neighbours[edge];
        if (segmentOf[neighbour] !== NONE) continue;
        if (abs(dot(vectorAt(normals, current), vectorAt(normals, neighbour))) < leastAlignment) continue;
        segmentOf[neighbour] = segment;
        members[size++] = neighbour;
      }
    }
    if (size >= SMALLEST_SEGMENT) segment++;
    else for (let member = 0; member < size; member++) segmentOf[members[member]] = NONE;
  }
  return segmentOf;
}
