import type { Scan } from '../../cloud/scan.ts';
import { ScanFiller, sliceOf } from '../../cloud/scan-sample.ts';
import type { Progress } from '../../math/progress.ts';
import { textBytes, viewOf } from '../byte-source.ts';
import { type StreamedScan, totalPoints } from '../placed-scan.ts';
import { writeCounter } from '../writing.ts';
import { DATA_PACKET, PACKET_HEADER_BYTES, POINTS_SECTION } from './packets.ts';
import {
  FILE_HEADER_BYTES,
  PAGE_BYTES,
  paged,
  pagesFor,
  physicalOffset,
  SECTION_HEADER_BYTES,
} from './pages.ts';
import { type StoredScan, storeScan } from './stored-scan.ts';
import { e57Xml } from './write-xml.ts';

/** With at most 39 bytes to a record, this keeps a packet under its limit of 64 kB. */
const PACKET_RECORDS = 1536;

/** Each scan keeps its grid and its own coordinates, and takes its place through its pose. */
export async function* writeE57(
  scans: readonly StreamedScan[],
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const stored: StoredScan[] = [];
  for (const scan of scans) stored.push(await storeScan(scan));
  yield* paged(logicalBytes(stored, writeCounter(totalPoints(scans), progress)));
}

/** Every size is worked out first, so that the header need not be revisited. */
async function* logicalBytes(
  scans: readonly StoredScan[],
  written: (count: number) => void,
): AsyncGenerator<Uint8Array> {
  const starts = [FILE_HEADER_BYTES];
  for (const [index, scan] of scans.entries()) starts.push(starts[index] + sectionBytes(scan));
  const xmlStart = starts[scans.length];
  const xml = textBytes(e57Xml(scans, starts.map(physicalOffset)));

  const version = 1;
  const fileBytes = pagesFor(xmlStart + xml.length) * PAGE_BYTES;
  yield textBytes('ASTM-E57');
  yield uint64s([version, fileBytes, physicalOffset(xmlStart), xml.length, PAGE_BYTES]);
  for (const [index, stored] of scans.entries()) {
    // No index packet: several programs are reported to refuse files that have one.
    const indexOffset = 0;
    const dataOffset = physicalOffset(starts[index] + SECTION_HEADER_BYTES);
    yield uint64s([POINTS_SECTION, sectionBytes(stored), dataOffset, indexOffset]);
    const room = new Uint8Array(packetBytes(stored, PACKET_RECORDS));
    for await (const points of packetsOf(stored)) {
      yield packet(stored, points, room);
      written(points.count);
    }
  }
  yield xml;
}

/** The points of each packet. All but the last are full, whatever the sizes of the chunks. */
async function* packetsOf({ scan, chunks }: StoredScan): AsyncGenerator<Scan> {
  let rest = new ScanFiller(scan, PACKET_RECORDS);
  for await (const chunk of chunks()) {
    for (let first = 0; first < chunk.count; ) {
      const end = Math.min(chunk.count, first + PACKET_RECORDS - rest.count);
      const points = sliceOf(chunk, first, end);
      first = end;
      if (points.count === PACKET_RECORDS) yield points;
      else rest.add(points);
      if (rest.count < PACKET_RECORDS) continue;
      yield rest.scan;
      rest = new ScanFiller(scan, PACKET_RECORDS);
    }
  }
  if (rest.count > 0) yield rest.scan;
}

function uint64s(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(8 * values.length);
  for (const [index, value] of values.entries()) viewOf(bytes).setBigUint64(8 * index, BigInt(value), true);
  return bytes;
}

function packetBytes({ fields }: StoredScan, records: number): number {
  const bytes = fields.reduce((sum, field) => sum + 2 + field.bytes * records, PACKET_HEADER_BYTES);
  return records > 0 ? 4 * Math.ceil(bytes / 4) : 0;
}

function sectionBytes(stored: StoredScan): number {
  const { count } = stored;
  const fullPackets = Math.floor(count / PACKET_RECORDS) * packetBytes(stored, PACKET_RECORDS);
  return SECTION_HEADER_BYTES + fullPackets + packetBytes(stored, count % PACKET_RECORDS);
}

function packet(stored: StoredScan, points: Scan, room: Uint8Array): Uint8Array {
  const { count } = points;
  const bytes = room.subarray(0, packetBytes(stored, count)).fill(0);
  const view = viewOf(bytes);
  view.setUint8(0, DATA_PACKET);
  view.setUint16(2, bytes.length - 1, true);
  view.setUint16(4, stored.fields.length, true);
  let at = PACKET_HEADER_BYTES + 2 * stored.fields.length;
  for (const [index, field] of stored.fields.entries()) {
    view.setUint16(PACKET_HEADER_BYTES + 2 * index, field.bytes * count, true);
    field.put(view, at, points);
    at += field.bytes * count;
  }
  return bytes;
}
