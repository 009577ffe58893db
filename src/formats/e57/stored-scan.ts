import type { Scan } from '../../cloud/scan.ts';
import { compose, type Pose, shift } from '../../math/pose.ts';
import { length, subtract, ZERO } from '../../math/vector.ts';
import { type Bounds, type PlacedScan, placedBounds } from '../placed-scan.ts';
import { ATTRIBUTE_FIELDS } from './point-records.ts';

/** A field of the records that we write. All take whole bytes, so no value straddles two packets. */
export interface StoredField {
  readonly name: string;
  readonly bytes: number;
  /** The XML attributes of its entry in the prototype. */
  readonly type: string;
  put(view: DataView, at: number, point: number): void;
}

/** A scan as it goes into an E57 file. */
export interface StoredScan {
  readonly scan: Scan;
  readonly pose: Pose;
  /** Of the points as written, before the pose. */
  readonly bounds: Bounds;
  readonly fields: readonly StoredField[];
}

const SINGLE = 'type="Float" precision="single"';

export function storeScan({ scan, pose }: PlacedScan): StoredScan {
  // In E57 the scanner stands at zero, so a scan that has it elsewhere is moved, and its pose moved back.
  const scanner = scan.viewpoint ?? ZERO;
  const origin = subtract(scan.origin, scanner);
  const { positions, intensities, colors, grid } = scan;
  const fields = [...'XYZ'].map((letter, axis): StoredField => {
    const name = `cartesian${letter}`;
    if (length(origin) === 0) return single(name, SINGLE, (point) => positions[3 * point + axis]);
    const put: StoredField['put'] = (view, at, point) =>
      view.setFloat64(at, origin[axis] + positions[3 * point + axis], true);
    return { name, bytes: 8, type: 'type="Float"', put };
  });
  if (intensities)
    fields.push(single('intensity', `${SINGLE} minimum="0" maximum="1"`, (point) => intensities[point]));
  if (colors) {
    const names = [ATTRIBUTE_FIELDS.red, ATTRIBUTE_FIELDS.green, ATTRIBUTE_FIELDS.blue];
    fields.push(...names.map((name, channel) => whole(name, 255, (point) => colors[3 * point + channel])));
  }
  if (grid) {
    const { rows, columns, cells } = grid;
    fields.push(whole(ATTRIBUTE_FIELDS.row, rows - 1, (point) => Math.floor(cells[point] / columns)));
    fields.push(whole(ATTRIBUTE_FIELDS.column, columns - 1, (point) => cells[point] % columns));
  }
  const bounds = placedBounds([{ scan, pose: shift(subtract(ZERO, scanner)) }]);
  return { scan, pose: compose(pose, shift(scanner)), bounds, fields };
}

function single(name: string, type: string, valueOfPoint: (point: number) => number): StoredField {
  return { name, bytes: 4, type, put: (view, at, point) => view.setFloat32(at, valueOfPoint(point), true) };
}

function whole(name: string, largest: number, valueOfPoint: (point: number) => number): StoredField {
  const bytes = [1, 2, 3].find((size) => largest < 256 ** size) ?? 4;
  return {
    name,
    bytes,
    type: `type="Integer" minimum="0" maximum="${256 ** bytes - 1}"`,
    put(view, at, point): void {
      const value = valueOfPoint(point);
      for (let byte = 0; byte < bytes; byte++) view.setUint8(at + byte, value >>> (8 * byte));
    },
  };
}
