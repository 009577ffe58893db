// How a scan's intensities, colours and grid are to be read, which only all its values can tell.
import type { Decoding, Scaling } from '../cloud/whole-scan.ts';
import { COLOR_CHANNELS } from './decode-blocks.ts';
import type { Attribute, PointBlock, Range } from './point-block.ts';

type Blocks = readonly PointBlock[];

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
export function intensityScaling(blocks: Blocks, declared?: Range): Scaling | undefined {
  const seen = observe(blocks, ['intensity']);
  if (!(seen.low < seen.high)) return undefined;
  const usual = INTENSITY_RANGES.filter((range) => range.high === 1 || seen.whole);
  const { low, high } = [declared, ...usual].find((range) => range && holds(range, seen)) ?? seen;
  return { low, factor: 1 / (high - low) };
}

/** Absent if all points are black. */
export function colorScaling(blocks: Blocks, declared?: Range): Scaling | undefined {
  if (!COLOR_CHANNELS.every((channel) => observe(blocks, [channel]).high >= 0)) return undefined;
  const seen = observe(blocks, COLOR_CHANNELS);
  if (seen.high === 0) return undefined;
  // Many writers declare 16 bits and store 8.
  const believable = declared && holds(declared, seen) && (declared.high <= 255 || seen.high > 255);
  const { low, high } = believable
    ? declared
    : { low: 0, high: [1, 255].find((top) => seen.high <= top) ?? 65_535 };
  return { low, factor: 255 / (high - low) };
}

/** Absent if it is a single row or column, or so empty that an image of it would waste memory. */
export function gridShape(blocks: Blocks, count: number, declared: GridBounds): Decoding['grid'] {
  const seenRows = observe(blocks, ['row']);
  const seenColumns = observe(blocks, ['column']);
  if (!seenRows.whole || !seenColumns.whole || count === 0) return undefined;
  const size = (range: Range): number => range.high - range.low + 1;
  const mostCells = Math.min(2 ** 31, Math.max(2 ** 24, 64 * count));
  const bounds = [
    [declared.rows ?? seenRows, declared.columns ?? seenColumns],
    [seenRows, seenColumns],
  ].find(
    ([rows, columns]) =>
      holds(rows, seenRows) && holds(columns, seenColumns) && size(rows) * size(columns) <= mostCells,
  );
  if (!bounds?.every((range) => Number.isInteger(size(range)) && size(range) > 1)) return undefined;
  const [rows, columns] = bounds.map(size);
  return { rows, columns, firstRow: bounds[0].low, firstColumn: bounds[1].low };
}

function holds(range: Range, seen: Range): boolean {
  return Math.fround(range.low) <= seen.low && seen.high <= Math.fround(range.high);
}

function observe(blocks: Blocks, attributes: readonly Attribute[]): Observed {
  const parts = blocks.flatMap((block) => attributes.flatMap((name) => block.attributes[name] ?? []));
  return {
    low: parts.reduce((low, part) => Math.min(low, part.low), Number.POSITIVE_INFINITY),
    high: parts.reduce((high, part) => Math.max(high, part.high), Number.NEGATIVE_INFINITY),
    whole: parts.every((part) => part.whole),
  };
}
