import { ElementFitter } from '../../../cloud/surface-elements.ts';
import { median } from '../../../math/statistics.ts';
import { encodeSpacing } from './display-cloud.ts';
import type { MortonOrder } from './morton-order.ts';

/** Planes are fitted at the first level of the octree with enough cells, or with this share of the points. */
const ENOUGH_SHARE = 0.6;

const SPACING_NEIGHBOURS = 8;

/** In typical spacings of the cells: no point is drawn larger, and one lonelier than this is a stray. */
const LARGEST_SPACING = 1.5;
const STRAY_SPACING = 5;

export interface Surfaces {
  /** For each entry of the order: a normal times 127 and a spacing code, as in a display cloud. */
  readonly codes: Int8Array;
  /** For each entry, 1 unless it is a stray. */
  readonly settled: Uint8Array;
}

/** Fits a plane at one point of each cell of a middling level, and hands it to all the cell's points. */
export function estimateSurfaces(
  positions: Float32Array,
  order: MortonOrder,
  { levelEnds, size, planes }: { levelEnds: readonly number[]; size: number; planes: number },
): Surfaces {
  const enough = Math.min(planes, ENOUGH_SHARE * levelEnds[levelEnds.length - 2]);
  const level = levelEnds.findIndex((end) => end >= enough);
  const count = levelEnds[level];
  const starts = new Uint32Array(count + 1).fill(order.levels.length);
  const points = new Float32Array(3 * count);
  for (let entry = 0, cell = 0; cell < count; entry++) {
    if (order.levels[entry] > level) continue;
    points.set(positions.subarray(3 * order.indices[entry], 3 * order.indices[entry] + 3), 3 * cell);
    starts[cell++] = entry;
  }

  const fitter = new ElementFitter(points);
  const normals = new Int8Array(3 * count);
  const cellSpacings = new Float32Array(count);
  const pointSpacings = new Float32Array(count);
  for (let cell = 0; cell < count; cell++) {
    const { normal, planar, support, width, length } = fitter.fitAbout(points, cell);
    for (let axis = 0; planar && axis < 3; axis++) normals[3 * cell + axis] = Math.round(127 * normal[axis]);
    const { found, squaredDistances } = fitter.search;
    const neighbours = Math.min(support, SPACING_NEIGHBOURS);
    cellSpacings[cell] = Math.sqrt((Math.PI * squaredDistances[neighbours - 1]) / neighbours);
    let crowd = 0;
    for (let rank = 0; rank < support; rank++) crowd += starts[found[rank] + 1] - starts[found[rank]];
    // At the border of a surface or a tile the neighbours fill only half of their disc, as their ellipse tells.
    const disc = Math.PI * squaredDistances[support - 1];
    pointSpacings[cell] = Math.sqrt(Math.max(disc / 2, 4 * Math.PI * width * length) / crowd);
  }

  const typical = median(cellSpacings);
  const codes = new Int8Array(4 * order.levels.length);
  const settled = new Uint8Array(order.levels.length);
  for (let cell = 0; cell < count; cell++) {
    if (cellSpacings[cell] <= STRAY_SPACING * typical) settled.fill(1, starts[cell], starts[cell + 1]);
    const spacing = encodeSpacing(Math.min(pointSpacings[cell], LARGEST_SPACING * typical), size);
    for (let entry = starts[cell]; entry < starts[cell + 1]; entry++) {
      for (let axis = 0; axis < 3; axis++) codes[4 * entry + axis] = normals[3 * cell + axis];
      codes[4 * entry + 3] = spacing;
    }
  }
  return { codes, settled };
}
