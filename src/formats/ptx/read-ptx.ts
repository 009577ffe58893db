import type { Scan } from '../../cloud/scan.ts';
import { IDENTITY, invert, type Pose, transformPoint } from '../../math/pose.ts';
import {
  type Matrix3,
  quaternionFromRotation,
  rotate,
  rotationFromQuaternion,
  transpose,
} from '../../math/rotation.ts';
import { distance, length, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { cutShort } from '../byte-source.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { BATCH_RECORDS, type Batch, createBatch } from '../point-block.ts';
import { numbered, type ScanReading } from '../reading.ts';
import { numberCells, tooFewPoints } from '../records.ts';
import { gridOfSize } from '../scan-attributes.ts';
import { LineReader } from '../text/line-reader.ts';
import { parseSpelledNumber } from '../text/spelled-number.ts';
import { BlankSeparatedRow } from '../text/text-records.ts';

interface PtxHeader {
  readonly rows: number;
  readonly columns: number;
  readonly pose: Pose;
  readonly viewpoint: Vector3;
  /** A matrix that is no rotation cannot be a pose, and is applied to the points instead. */
  readonly distortion?: Matrix3;
}

/** Matrices are often rounded to five or six decimals. A scale beyond this is meant. */
const RIGID_TOLERANCE = 2e-5;

export async function readPtx(reading: ScanReading): Promise<Scan[]> {
  const lines = new LineReader(reading);
  const reader = new BlankSeparatedRow();
  const batch = createBatch(['intensity', 'red', 'green', 'blue', 'row', 'column']);
  const scans: Scan[] = [];
  await lines.seek(reading.revisited);
  for (let start = lines.mark; lines.next() || (await lines.nextAfterRead()); start = lines.mark) {
    const header = await readHeader(lines, reader);
    const { rows, columns, pose, viewpoint, distortion } = header;
    lines.checkRoom(rows * columns, 3);
    if (distortion) {
      reading.warn(
        `the matrix of scan ${scans.length + 1} is not a pure rotation; it was applied to the points`,
      );
    }
    const builder = reading.collect({
      start,
      records: rows * columns,
      pose,
      viewpoint,
      grid: gridOfSize(rows, columns),
    });
    while (builder.records < rows * columns) {
      await lines.seek(builder.beginBatch(lines.mark));
      const count = await fillBatch(lines, reader, header, batch, builder.records);
      builder.append(batch, count);
    }
    scans.push(builder.finish());
    checkLimit(scans.length, LIMITS.scansPerFile, 'scan');
  }
  return numbered(scans);
}

/** Reads the ten lines from the current one on. */
async function readHeader(lines: LineReader, reader: BlankSeparatedRow): Promise<PtxHeader> {
  const numbers: number[][] = [];
  for (const [index, count] of [1, 1, 3, 3, 3, 3, 4, 4, 4, 4].entries()) {
    if (index > 0 && !(await lines.nextText())) throw cutShort('it ends within the header of a scan');
    const row = reader.read(lines, count);
    // The slow way rounds a matrix entry of twenty digits correctly.
    const values = row
      .texts(lines)
      .slice(0, count)
      .map((text) => parseSpelledNumber(text, row.dialect.decimalMark));
    if (count === 1 && (row.count > 1 || !Number.isInteger(values[0]) || values[0] < 0)) {
      throw lines.fault("should give a scan's number of columns or rows");
    }
    if (!values.every((value) => Math.abs(value) < 1e15)) throw lines.fault(`should hold ${count} numbers`);
    numbers.push(values);
  }
  const vector = (line: number): Vector3 => vectorAt(numbers[line], 0);
  // PTX multiplies row vectors, so its matrix is the transpose of ours.
  const matrix = transpose([vector(6), vector(7), vector(8)]);
  const rotation = rotationFromQuaternion(quaternionFromRotation(matrix));
  const rigid = matrix.every((row, index) => distance(row, rotation[index]) < RIGID_TOLERANCE);
  const pose = { rotation: rigid ? rotation : IDENTITY.rotation, translation: vector(9) };
  return {
    columns: numbers[0][0],
    rows: numbers[1][0],
    pose,
    // The position line is in the file's frame, but some writers leave it at zero.
    viewpoint:
      length(vector(2)) === 0 || distance(vector(2), vector(9)) < 1e-3
        ? ZERO
        : transformPoint(invert(pose), vector(2)),
    distortion: rigid ? undefined : matrix,
  };
}

async function fillBatch(
  lines: LineReader,
  reader: BlankSeparatedRow,
  { rows, columns, distortion }: PtxHeader,
  batch: Batch,
  first: number,
): Promise<number> {
  const { x, y, z, intensity, red, green, blue } = batch as Required<Batch>;
  const count = Math.min(BATCH_RECORDS, rows * columns - first);
  let width = 0;
  for (let record = 0; record < count; record++) {
    if (!lines.next() && !(await lines.nextAfterRead())) throw tooFewPoints(rows * columns, first + record);
    const { values, count: fields } = reader.read(lines, 3);
    if (fields < width && lines.unfinished && values[0] !== 0) throw lines.fault('is cut short');
    width = fields;
    if (distortion) values.set(rotate(distortion, vectorAt(values, 0)));
    x[record] = values[0] === 0 && values[1] === 0 && values[2] === 0 ? Number.NaN : values[0];
    y[record] = values[1];
    z[record] = values[2];
    intensity[record] = fields > 3 ? values[3] : 0;
    red[record] = fields > 6 ? values[4] : 0;
    green[record] = fields > 6 ? values[5] : 0;
    blue[record] = fields > 6 ? values[6] : 0;
  }
  numberCells(batch, first, count, { rows });
  return count;
}
