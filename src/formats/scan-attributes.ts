import type { Grid } from '../cloud/scan.ts';
import { sharedArray } from '../math/shared-array.ts';
import type { Attribute, PointBlock, Range } from './point-block.ts';

/** The blocks of one scan and which of their points stay. */
export interface KeptPoints {
  readonly blocks: readonly PointBlock[];
  readonly count: number;
  readonly dropZeros: boolean;
}

/** The first and last row and column that a file declares, if it does. */
export interface GridBounds {
  readonly rows?: Range;
  readonly columns?: Range;
}

interface Observed extends Range {
  readonly whole: boolean;
}

/** The ranges in which scanners store intensity, narrowest first. -2048 to 2047 is that of PTS. */
const INTENSITY_RANGES: readonly Range[] = [
  { low: 0, high: 1 },
  { low: 0, high: 255 },
  { low: 0, high: 4095 },
  { low: -2048, high: 2048 },
  { low: 0, high: 65_535 },
];

export function gridOfSize(rows: number, columns: number): GridBounds {
  return { rows: { low: 0, high: rows - 1 }, columns: { low: 0, high: columns - 1 } };
}

/** Absent if all points have the same value, as where a format demands a field the scanner lacks. */
export function gatherIntensities(kept: KeptPoints, declared?: Range): Float32Array | undefined {
  const seen = observe(kept, ['intensity']);
  if (!(seen.low < seen.high)) return undefined;
  const usual = INTENSITY_RANGES.filter((range) => range.high === 1 || seen.whole);
  const { low, high } = [declared, ...usual].find((range) => range && holds(range, seen)) ?? seen;
  const intensities = sharedArray(Float32Array, kept.count);
  gather(kept, 'intensity', intensities, { start: 0, stride: 1, low, factor: 1 / (high - low) });
  return intensities;
}

/** Absent if all points are black. */
export function gatherColors(kept: KeptPoints, declared?: Range): Uint8Array | undefined {
  const channels = ['red', 'green', 'blue'] as const;
  if (!channels.every((channel) => observe(kept, [channel]).high >= 0)) return undefined;
  const seen = observe(kept, channels);
  if (seen.high === 0) return undefined;
  // Many writers declare 16 bits and store 8.
  const believable = declared && holds(declared, seen) && (declared.high <= 255 || seen.high > 255);
  const { low, high } = believable
    ? declared
    : { low: 0, high: [1, 255].find((top) => seen.high <= top) ?? 65_535 };
  const colors = sharedArray(Uint8Array, 3 * kept.count);
  const rounding = new Uint8ClampedArray(colors.buffer);
  for (const [start, channel] of channels.entries()) {
    gather(kept, channel, rounding, { start, stride: 3, low, factor: 255 / (high - low) });
  }
  return colors;
}

/** Absent if it is a single row or column, or so empty that an image of it would waste memory. */
export function gatherGrid(kept: KeptPoints, declared: GridBounds): Grid | undefined {
  const seenRows = observe(kept, ['row']);
  const seenColumns = observe(kept, ['column']);
  if (!seenRows.whole || !seenColumns.whole || kept.count === 0) return undefined;
  const size = (range: Range): number => range.high - range.low + 1;
  const mostCells = Math.min(2 ** 31, Math.max(2 ** 24, 64 * kept.count));
  const bounds = [
    [declared.rows ?? seenRows, declared.columns ?? seenColumns],
    [seenRows, seenColumns],
  ].find(
    ([rows, columns]) =>
      holds(rows, seenRows) && holds(columns, seenColumns) && size(rows) * size(columns) <= mostCells,
  );
  if (!bounds?.every((range) => Number.isInteger(size(range)) && size(range) > 1)) return undefined;
  const [rows, columns] = bounds.map(size);
  const cells = sharedArray(Uint32Array, kept.count);
  gather(kept, 'row', cells, { start: 0, stride: 1, low: bounds[0].low, factor: columns });
  gather(kept, 'column', cells, { start: 0, stride: 1, low: bounds[1].low, factor: 1 });
  return { rows, columns, cells };
}

function holds(range: Range, seen: Range): boolean {
  return Math.fround(range.low) <= seen.low && seen.high <= Math.fround(range.high);
}

function observe({ blocks }: KeptPoints, attributes: readonly Attribute[]): Observed {
  const parts = blocks.flatMap((block) => attributes.flatMap((name) => block.attributes[name] ?? []));
  return {
    low: parts.reduce((low, part) => Math.min(low, part.low), Number.POSITIVE_INFINITY),
    high: parts.reduce((high, part) => Math.max(high, part.high), Number.NEGATIVE_INFINITY),
    whole: parts.every((part) => part.whole),
  };
}

/** Adds (value - low) * factor to every `stride`-th entry of `target`. A missing value adds nothing. */
function gather(
  { blocks, dropZeros }: KeptPoints,
  attribute: Attribute,
  target: Float32Array | Uint8ClampedArray | Uint32Array,
  { start, stride, low, factor }: { start: number; stride: number; low: number; factor: number },
): void {
  let next = start;
  for (const { attributes, offsets, count, zeros } of blocks) {
    const values = attributes[attribute]?.values;
    const filter = dropZeros && zeros > 0;
    for (let point = 0; point < count; point++) {
      if (filter && Number.isNaN(offsets[3 * point])) continue;
      const scaled = values ? (values[point] - low) * factor : 0;
      if (scaled > 0 && scaled < Number.POSITIVE_INFINITY) target[next] += scaled;
      next += stride;
    }
  }
}
