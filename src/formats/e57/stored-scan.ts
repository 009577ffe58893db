import type { Grid, Scan } from '../../cloud/scan.ts';
import { compose, shift } from '../../math/pose.ts';
import { length, subtract, ZERO } from '../../math/vector.ts';
import { COLOR_CHANNELS } from '../decode-blocks.ts';
import { type Bounds, placedBounds, type StreamedScan } from '../placed-scan.ts';
import { ATTRIBUTE_FIELDS } from './point-records.ts';

/** A field of the records that we write. All take whole bytes, so no value straddles two packets. */
export interface StoredField {
  readonly name: string;
  readonly bytes: number;
  /** The XML attributes of its entry in the prototype. */
  readonly type: string;
  /** Writes its value of each of some of the scan's points. */
  put(view: DataView, at: number, points: Scan): void;
}

/** A scan as it goes into an E57 file. */
export interface StoredScan extends StreamedScan {
  /** Of the points as written, before the pose. */
  readonly bounds: Bounds;
  readonly fields: readonly StoredField[];
}

const SINGLE = 'type="Float" precision="single"';

export async function storeScan(streamed: StreamedScan): Promise<StoredScan> {
  const { scan, pose } = streamed;
  // In E57 the scanner stands at zero, so a scan that has it elsewhere is moved, and its pose moved back.
  const scanner = scan.viewpoint ?? ZERO;
  const origin = subtract(scan.origin, scanner);
  const fields = [...'XYZ'].map((letter, axis): StoredField => {
    const name = `cartesian${letter}`;
    if (length(origin) === 0) return single(name, SINGLE, ({ positions }) => positions, axis, 3);
    const put: StoredField['put'] = (view, at, { positions, count }) => {
      for (let point = 0; point < count; point++)
        view.setFloat64(at + 8 * point, origin[axis] + positions[3 * point + axis], true);
    };
    return { name, bytes: 8, type: 'type="Float"', put };
  });
  if (scan.intensities)
    fields.push(
      single('intensity', `${SINGLE} minimum="0" maximum="1"`, ({ intensities }) => intensities, 0, 1),
    );
  if (scan.colors)
    fields.push(...COLOR_CHANNELS.map((name, channel) => color(ATTRIBUTE_FIELDS[name], channel)));
  if (scan.grid) fields.push(gridIndex('row', scan.grid), gridIndex('column', scan.grid));
  const bounds = await placedBounds([{ ...streamed, pose: shift(subtract(ZERO, scanner)) }]);
  return { ...streamed, pose: compose(pose, shift(scanner)), bounds, fields };
}

function single(
  name: string,
  type: string,
  valuesOf: (points: Scan) => Float32Array | undefined,
  start: number,
  stride: number,
): StoredField {
  const put: StoredField['put'] = (view, at, points) => {
    const values = valuesOf(points);
    const { count } = points;
    for (let point = 0; values && point < count; point++)
      view.setFloat32(at + 4 * point, values[start + stride * point], true);
  };
  return { name, bytes: 4, type, put };
}

function integerType(bytes: number): string {
  return `type="Integer" minimum="0" maximum="${256 ** bytes - 1}"`;
}

function color(name: string, channel: number): StoredField {
  const put: StoredField['put'] = (view, at, { colors, count }) => {
    for (let point = 0; colors && point < count; point++)
      view.setUint8(at + point, colors[3 * point + channel]);
  };
  return { name, bytes: 1, type: integerType(1), put };
}

function gridIndex(axis: 'row' | 'column', { rows, columns }: Grid): StoredField {
  const isRow = axis === 'row';
  const bytes = [1, 2, 3].find((size) => (isRow ? rows : columns) <= 256 ** size) ?? 4;
  const put: StoredField['put'] = (view, at, { grid, count }) => {
    const cells = grid?.cells;
    for (let point = 0; cells && point < count; point++) {
      const row = Math.floor(cells[point] / columns);
      const value = isRow ? row : cells[point] - row * columns;
      for (let byte = 0; byte < bytes; byte++) view.setUint8(at + bytes * point + byte, value >>> (8 * byte));
    }
  };
  return { name: ATTRIBUTE_FIELDS[axis], bytes, type: integerType(bytes), put };
}
