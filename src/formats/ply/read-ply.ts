import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { Vector3 } from '../../math/vector.ts';
import { channelsOfFields, hasCoordinates } from '../field-names.ts';
import { createBatch } from '../point-block.ts';
import { counted, type Reading, type ScanReading } from '../reading.ts';
import { numberCells } from '../records.ts';
import { gridOfSize } from '../scan-attributes.ts';
import { LineReader } from '../text/line-reader.ts';
import { PlyBody } from './ply-body.ts';
import { type PlyElement, type PlyHeader, readPlyHeader } from './ply-header.ts';

/** What the elements and notes beside the vertices say about the scanner. */
interface Sensor {
  viewpoint?: Vector3;
  rows: number;
  columns: number;
  /** From a range grid, each vertex's cell plus one; 0 where it has none. */
  cells?: Uint32Array;
}

export async function readPly(reading: ScanReading): Promise<Scan[]> {
  const { header, body } = await openPly(reading);
  const vertices = header.elements.find(({ name }) => /^(vertex|vertices|points?)$/.test(name));
  const named = channelsOfFields(
    vertices?.properties.map(({ name, lengthType }) => (lengthType ? '' : name)) ?? [],
  );
  if (!vertices || !hasCoordinates(named))
    throw new InputError('its PLY header has no vertices with x, y and z');

  const { viewpoint, rows, columns, cells } = await readSensor(reading, header, vertices);
  const ordered = cells ? !cells.includes(0) : rows * columns === vertices.count;
  const batch = createBatch([
    ...named.filter((name) => name !== undefined),
    ...(ordered ? CELL_CHANNELS : []),
  ]);
  const indexed = CELL_CHANNELS.every((channel) => named.includes(channel));
  const grid = ordered && rows > 1 ? gridOfSize(rows, columns) : indexed ? {} : undefined;
  const builder = reading.collect({ records: vertices.count, viewpoint, grid });
  for (const element of header.elements.slice(0, header.elements.indexOf(vertices))) await body.skip(element);
  await body.read(vertices, named, batch, builder, (count) => {
    if (ordered && !cells) numberCells(batch, builder.records, count, { columns });
    for (let record = 0; ordered && cells && batch.row && batch.column && record < count; record++) {
      const cell = cells[builder.records + record] - 1;
      batch.row[record] = Math.floor(cell / columns);
      batch.column[record] = cell % columns;
    }
    builder.append(batch, count);
  });
  if (!grid && builder.emptyRecords > 0) {
    reading.warn(`left out ${counted(builder.emptyRecords, 'point')} without coordinates`);
  }
  return [builder.finish()];
}

const CELL_CHANNELS = ['row', 'column'] as const;

async function openPly(reading: Reading): Promise<{ header: PlyHeader; body: PlyBody }> {
  const lines = new LineReader(reading);
  const header = await readPlyHeader(lines);
  return { header, body: new PlyBody(reading, lines, header) };
}

/** Stanford's range grid and PCL's camera follow the vertices, so they take a pass of their own. */
async function readSensor(reading: Reading, header: PlyHeader, vertices: PlyElement): Promise<Sensor> {
  const size = (note: string): number => header.notes.get(note)?.[0] ?? Number.NaN;
  const sensor: Sensor = {
    rows: size('num_rows'),
    columns: size('num_cols'),
    viewpoint: asVector(header.notes.get('viewpoint')),
  };
  const last = header.elements.findLastIndex(({ name }) => name === 'camera' || name === 'range_grid');
  if (last < 0 || vertices.count > reading.source.size) return sensor;
  const { body } = await openPly({ ...reading, reached: () => {} });
  for (const element of header.elements.slice(0, last + 1)) {
    if (element.name === 'range_grid' && element.count === sensor.rows * sensor.columns) {
      const cells = new Uint32Array(vertices.count);
      await body.visit(element, ([vertex], cell) => {
        if (vertex < cells.length) cells[vertex] = cell + 1;
      });
      sensor.cells = cells;
    } else if (element.name === 'camera') {
      await body.visit(element, (values) => {
        const value = (name: string): number =>
          values[element.properties.findIndex((each) => each.name === name)];
        sensor.viewpoint = asVector(['view_px', 'view_py', 'view_pz'].map(value));
        sensor.columns ||= value('viewportx');
        sensor.rows ||= value('viewporty');
      });
    } else await body.skip(element);
  }
  return sensor;
}

function asVector(values: readonly number[] = []): Vector3 | undefined {
  return values.length === 3 && values.every(Number.isFinite) ? [values[0], values[1], values[2]] : undefined;
}
