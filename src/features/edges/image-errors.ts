import type { RangeImage } from '../../cloud/range-image.ts';
import { sampleIndices } from '../../cloud/sampling.ts';
import { median, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';
import { add, cross, dot, length, normalize, subtract, type Vector3, vectorAt } from '../../math/vector.ts';

/** The points at these offsets from each of a sample of cells, where all are returns. */
function samplePatches({ ranges, points }: RangeImage, offsets: readonly number[]): Vector3[][] {
  return Array.from(sampleIndices(ranges.length, 3000))
    .filter((cell) => offsets.every((offset) => ranges[cell + offset] > 0))
    .map((cell) => offsets.map((offset) => vectorAt(points, cell + offset)));
}

/**
 * The standard deviation of a range, from each point's distance along its ray to the plane through
 * three neighbours. It exceeds the scatter about a surface, which the slant of the rays reduces.
 */
export function measureRangeNoise(image: RangeImage): number {
  const { columns } = image;
  const errors = samplePatches(image, [0, -columns, columns - 1, columns + 1]).map(([point, a, b, c]) => {
    const normal = cross(subtract(b, a), subtract(c, a));
    return Math.abs(dot(subtract(point, a), normal) / dot(normalize(point), normal));
  });
  // The neighbours weigh 1/2, 1/4 and 1/4, and add their own noise.
  return (SIGMA_PER_MEDIAN * median(errors.filter(Number.isFinite)) || 0) / Math.sqrt(1 + 1 / 4 + 2 / 16);
}

/** In radians: next to nothing on a scanner's own grid, a good part of a cell where scattered points were binned. */
export function measureJitter(image: RangeImage): number {
  const swerves = samplePatches(image, [-image.columns, 0, image.columns]).map((patch) => {
    const [above, here, below] = patch.map(normalize);
    return length(cross(add(above, below), here));
  });
  // A second difference has six times the variance; in two dimensions the median length is 1.18 sigma.
  return (median(swerves) || 0) / (1.18 * Math.sqrt(6));
}
