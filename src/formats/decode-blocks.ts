import type { Scan } from '../cloud/scan.ts';
import type { Allocate } from '../cloud/scan-sample.ts';
import type { Decoding, Scaling } from '../cloud/whole-scan.ts';
import { subtract, ZERO } from '../math/vector.ts';
import type { Attribute, PointBlock } from './point-block.ts';

export type Points = Pick<Scan, 'count' | 'origin' | 'positions' | 'intensities' | 'colors' | 'grid'>;

export const COLOR_CHANNELS = ['red', 'green', 'blue'] as const;

export function keptCount({ count, zeros }: Pick<PointBlock, 'count' | 'zeros'>, dropZeros: boolean): number {
  return count - (dropZeros ? zeros : 0);
}

/** The points of blocks, one after another, as a scan holds them. Their offsets may lie in `room` already. */
export function decodeBlocks(
  blocks: readonly PointBlock[],
  decoding: Decoding,
  allocate: Allocate,
  room?: Float32Array,
): Points {
  const { origin, dropZeros, intensity, color, grid } = decoding;
  const count = blocks.reduce((sum, block) => sum + keptCount(block, dropZeros), 0);
  const positions = room?.subarray(0, 3 * count) ?? allocate(Float32Array, 3 * count);
  const intensities = intensity && allocate(Float32Array, count);
  const colors = color && allocate(Uint8Array, 3 * count);
  const cells = grid && allocate(Uint32Array, count);
  let first = 0;
  for (const block of blocks) {
    const valuesOf = (attribute: Attribute): Values => keptValues(block, attribute, dropZeros);
    if (intensity && intensities)
      putIntensities(valuesOf('intensity'), intensity, intensities.subarray(first));
    if (color && colors) {
      for (const [channel, name] of COLOR_CHANNELS.entries()) {
        const start = Math.min(colors.length, 3 * first + channel);
        putChannel(valuesOf(name), color, new Uint8ClampedArray(colors.buffer, start));
      }
    }
    if (grid && cells) putCells(valuesOf('row'), valuesOf('column'), grid, cells.subarray(first));
    // Last, since it may overwrite the offsets that tell which points are kept.
    putPositions(block, decoding, positions.subarray(3 * first));
    first += keptCount(block, dropZeros);
  }
  const shape = grid && cells && { rows: grid.rows, columns: grid.columns, cells };
  return { count, origin, positions, intensities, colors, grid: shape };
}

type Values = ArrayLike<number>;

function keptValues(
  { attributes, offsets, zeros }: PointBlock,
  attribute: Attribute,
  dropZeros: boolean,
): Values {
  const values = attributes[attribute]?.values ?? new Float32Array();
  if (!dropZeros || zeros === 0 || values.length === 0) return values;
  const kept = new Float32Array(values.length - zeros);
  for (let point = 0, end = 0; point < values.length; point++)
    if (!Number.isNaN(offsets[3 * point])) kept[end++] = values[point];
  return kept;
}

function putPositions(block: PointBlock, { origin, dropZeros }: Decoding, positions: Float32Array): void {
  const { offsets } = block;
  const [shiftX, shiftY, shiftZ] = subtract(block.origin, origin);
  if (block.zeros === 0 && shiftX === 0 && shiftY === 0 && shiftZ === 0) {
    if (offsets.buffer !== positions.buffer || offsets.byteOffset !== positions.byteOffset)
      positions.set(offsets);
    return;
  }
  const zero = subtract(ZERO, origin);
  for (let index = 0, next = 0; index < offsets.length; index += 3) {
    if (!Number.isNaN(offsets[index])) {
      positions[next++] = offsets[index] + shiftX;
      positions[next++] = offsets[index + 1] + shiftY;
      positions[next++] = offsets[index + 2] + shiftZ;
    } else if (!dropZeros) {
      positions.set(zero, next);
      next += 3;
    }
  }
}

/** A missing value counts as the lowest. */
function scaled(value: number, low: number, factor: number): number {
  const result = (value - low) * factor;
  return result > 0 && result < Number.POSITIVE_INFINITY ? result : 0;
}

function putIntensities(values: Values, { low, factor }: Scaling, intensities: Float32Array): void {
  for (let point = 0, { length } = values; point < length; point++)
    intensities[point] = scaled(values[point], low, factor);
}

function putChannel(values: Values, { low, factor }: Scaling, colors: Uint8ClampedArray): void {
  for (let point = 0, { length } = values; point < length; point++)
    colors[3 * point] = scaled(values[point], low, factor);
}

function putCells(
  rows: Values,
  columns: Values,
  { firstRow, firstColumn, columns: width }: NonNullable<Decoding['grid']>,
  cells: Uint32Array,
): void {
  for (let point = 0; point < rows.length; point++)
    cells[point] = scaled(rows[point], firstRow, width) + scaled(columns[point], firstColumn, 1);
}
