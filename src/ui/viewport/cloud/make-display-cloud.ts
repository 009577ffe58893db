import type { Scan } from '../../../cloud/scan.ts';
import { ignoreProgress, type Progress, partOf } from '../../../math/progress.ts';
import { Random } from '../../../math/random.ts';
import { sharedArray } from '../../../math/shared-array.ts';
import { quantile } from '../../../math/statistics.ts';
import { add, addScaled, distance, midpoint, type Vector3, vectorAt, ZERO } from '../../../math/vector.ts';
import type { DisplayCloud } from './display-cloud.ts';
import { estimateSurfaces } from './estimate-surfaces.ts';
import { inMainClusters } from './main-clusters.ts';
import { type Cube, DEEPEST_LEVEL, mortonOrder } from './morton-order.ts';
import { thinDenseParts } from './thin-dense-parts.ts';

/** About 80 MB for each scan. */
const MOST_POINTS = 4_000_000;

const BULK_POINTS = 2048;

/** How many values a quantile is taken from. */
const SAMPLE_SIZE = 20_000;

/** Orders a scan's points from the coarsest cells of an octree to the finest, and keeps the first `limit`. */
export function makeDisplayCloud(
  scan: Scan,
  progress: Progress = ignoreProgress,
  limit = MOST_POINTS,
): DisplayCloud {
  progress(0, 'Ordering points');
  const cube = cubeAbout(scan);
  const order = mortonOrder(scan.positions, thinDenseParts(scan.positions, cube, 2 * limit), cube);
  const { entries, levelEnds } = coarseToFine(order.levels);
  const surfaces = estimateSurfaces(scan.positions, order, levelEnds, cube.size, partOf(progress, 0.4, 0.9));

  const shown = entries.subarray(0, limit);
  const indices = shown.map((entry) => order.indices[entry]);
  const positions = gather(Float32Array, scan.positions, 3, indices);
  const bulk = bulkAmong(shown, surfaces.settled, entries.length, positions);
  const [low, high] = [0, 1].map((share) => cornerOf(positions, bulk, share));
  return {
    count: shown.length,
    origin: scan.origin,
    positions,
    surfaces: gather(Int8Array, surfaces.codes, 4, shown),
    intensities: scan.intensities && stretch(scan.intensities, indices),
    colors: scan.colors && gather(Uint8Array, scan.colors, 3, indices),
    size: cube.size,
    levelEnds: levelEnds.map((end) => Math.min(end, limit)),
    bulk,
    middle: add(scan.origin, midpoint(low, high)),
    radius: distance(low, high) / 2,
  };
}

function cornerOf(positions: Float32Array, indices: Uint32Array, share: number): Vector3 {
  if (indices.length === 0) return ZERO;
  const along = (axis: number): number =>
    quantile(
      Array.from(indices, (index) => positions[3 * index + axis]),
      share,
    );
  return [along(0), along(1), along(2)];
}

/** Roomy, since the far and sparse parts of a scene hold few points, but not stretched by a wild one. */
function cubeAbout({ positions, count }: Scan): Cube {
  const random = new Random(1);
  const sample = Uint32Array.from({ length: Math.min(count, SAMPLE_SIZE) }, () => random.index(count));
  const [low, high] = [0.002, 0.998].map((share) => cornerOf(positions, sample, share));
  const size = 4 * distance(low, high) || 1;
  return { corner: addScaled(midpoint(low, high), [1, 1, 1], -size / 2), size };
}

/** The entries by level, shuffled within each so that a part of a level is as even as the whole. */
function coarseToFine(levels: Uint8Array): { entries: Uint32Array; levelEnds: number[] } {
  const starts = new Uint32Array(DEEPEST_LEVEL + 3);
  for (let entry = 0; entry < levels.length; entry++) starts[levels[entry] + 1]++;
  for (let level = 1; level < starts.length; level++) starts[level] += starts[level - 1];
  const ends = starts.slice(0, -1);
  const entries = new Uint32Array(levels.length);
  const random = new Random(2);
  for (let entry = 0; entry < levels.length; entry++) {
    const level = levels[entry];
    const last = ends[level]++;
    const place = starts[level] + random.index(last - starts[level] + 1);
    entries[last] = entries[place];
    entries[place] = entry;
  }
  return { entries, levelEnds: Array.from(ends) };
}

/** A random choice of the settled points, less the outermost: what a window shows, or a cluster of echoes. */
function bulkAmong(
  shown: Uint32Array,
  settled: Uint32Array,
  total: number,
  positions: Float32Array,
): Uint32Array {
  const isSettled = new Uint8Array(total);
  for (const entry of settled) isSettled[entry] = 1;
  const random = new Random(3);
  const chosen: number[] = [];
  for (let index = 0; index < shown.length; index++) {
    if (isSettled[shown[index]] && random.next() * settled.length < BULK_POINTS) chosen.push(index);
  }
  const sample = Uint32Array.from(chosen);
  const [low, high] = [0.01, 0.99].map((share) => cornerOf(positions, sample, share));
  const slack = high.map((end, axis) => 0.15 * (end - low[axis]));
  const points = Array.from(sample, (index) => vectorAt(positions, index));
  const inMain = inMainClusters(points, 0.1 * distance(low, high));
  return sample.filter(
    (_, place) =>
      inMain[place] &&
      points[place].every(
        (along, axis) => along >= low[axis] - slack[axis] && along <= high[axis] + slack[axis],
      ),
  );
}

function gather<Kind extends Float32Array | Int8Array | Uint8Array>(
  kind: Parameters<typeof sharedArray<Kind>>[0],
  values: Kind,
  width: number,
  indices: Uint32Array,
): Kind {
  const gathered = sharedArray(kind, width * indices.length);
  for (let place = 0; place < indices.length; place++) {
    for (let part = 0; part < width; part++)
      gathered[width * place + part] = values[width * indices[place] + part];
  }
  return gathered;
}

/** Scanners use a small part of their range of intensities, which would show as one flat grey. */
function stretch(intensities: Float32Array, indices: Uint32Array): Uint8Array {
  const sample = Array.from(indices.subarray(0, SAMPLE_SIZE), (index) => intensities[index]);
  const [low, high] = [quantile(sample, 0.01), quantile(sample, 0.99)];
  const stretched = sharedArray(Uint8Array, indices.length);
  for (let place = 0; place < indices.length; place++) {
    const share = high > low ? (intensities[indices[place]] - low) / (high - low) : 0.7;
    stretched[place] = Math.round(255 * Math.max(0, Math.min(1, share)));
  }
  return stretched;
}
