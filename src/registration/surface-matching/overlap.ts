import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Pose } from '../../math/pose.ts';
import { resolutionOf } from '../frames.ts';
import { heightsOver } from '../probe.ts';

/** The flat surfels of one scan that lie by a surface of the other which faces the same way. */
export function overlappingSurfels(own: PreparedScan, other: PreparedScan, otherFromOwn: Pose): number[] {
  const pair = { source: own, target: other };
  const { count, planar } = own.surfels;
  const flat = new Uint32Array(count);
  let end = 0;
  for (let surfel = 0; surfel < count; surfel++) if (planar[surfel]) flat[end++] = surfel;
  const heights = heightsOver(pair, otherFromOwn, flat.subarray(0, end), 1.5 * resolutionOf(pair), 0.5);
  const shared: number[] = [];
  for (let index = 0; index < end; index++) if (!Number.isNaN(heights[index])) shared.push(flat[index]);
  return shared;
}
