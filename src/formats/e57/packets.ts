import { InputError } from '../../cloud/input-error.ts';
import { indices } from '../../math/selection.ts';
import { CHUNK_BYTES, uint64At, viewOf } from '../byte-source.ts';
import type { Reading } from '../reading.ts';
import { logicalOffset, physicalOffset, readLogical, SECTION_HEADER_BYTES } from './pages.ts';

export const POINTS_SECTION = 1;
export const DATA_PACKET = 1;
const LAST_PACKET_TYPE = 2;

/** Type, flags, length and the number of streams. */
export const PACKET_HEADER_BYTES = 6;

/** For the checksums among the bytes read at a time, and the rest of their first and last page. */
const SCRATCH_SLACK = 8192;

export interface DataPacket {
  /** Valid until the next packet is asked for. */
  readonly streams: Uint8Array[];
  /** The logical offset after it. */
  readonly end: number;
}

/** Yields the data packets of the section at a physical offset, from a logical one on, until told to stop. */
export async function* dataPackets(
  reading: Reading,
  sectionOffset: number,
  streamCount: number,
  from = 0,
): AsyncGenerator<DataPacket> {
  const damaged = new InputError('the file is damaged: its point data does not match what its XML declares');
  const sectionStart = logicalOffset(sectionOffset);
  const header = viewOf(await readLogical(reading.source, sectionStart, SECTION_HEADER_BYTES, 'its points'));
  if (header.getUint8(0) !== POINTS_SECTION) throw damaged;
  const fileEnd = logicalOffset(reading.source.size);
  const sectionEnd = Math.min(fileEnd, sectionStart + uint64At(header, 8));
  // Writers have got the data offset wrong where the header crosses a page, and the length wrong too.
  let offset = Math.max(from, logicalOffset(uint64At(header, 16)), sectionStart + SECTION_HEADER_BYTES);
  let ahead: Uint8Array = new Uint8Array(0);
  const scratch = new Uint8Array(Math.max(0, Math.min(CHUNK_BYTES, sectionEnd - offset)) + SCRATCH_SLACK);
  const readAhead = (least: number): Promise<Uint8Array> => {
    reading.reached(physicalOffset(offset));
    return readLogical(
      reading.source,
      offset,
      Math.max(least, Math.min(CHUNK_BYTES, sectionEnd - offset)),
      'its points',
      scratch,
    );
  };

  for (;;) {
    if (ahead.length < 4) ahead = await readAhead(4);
    const length = ahead[2] + 256 * ahead[3] + 1;
    if (ahead[0] > LAST_PACKET_TYPE || length < 4) throw damaged;
    if (ahead.length < length) ahead = await readAhead(length);
    const packet = ahead.subarray(0, length);
    ahead = ahead.subarray(length);
    offset += length;
    if (packet[0] !== DATA_PACKET) continue;

    if (length >= PACKET_HEADER_BYTES && viewOf(packet).getUint16(4, true) === 0) continue;
    const streams = streamsOf(packet, streamCount);
    if (!streams) throw damaged;
    yield { streams, end: offset };
  }
}

/** Undefined unless the packet has this many streams, and room for them. */
function streamsOf(packet: Uint8Array, streamCount: number): Uint8Array[] | undefined {
  const view = viewOf(packet);
  let at = PACKET_HEADER_BYTES + 2 * streamCount;
  if (at > packet.length || view.getUint16(4, true) !== streamCount) return undefined;
  const streams = Array.from({ length: streamCount }, (_, stream) => {
    const start = at;
    at += view.getUint16(PACKET_HEADER_BYTES + 2 * stream, true);
    return packet.subarray(start, at);
  });
  return at > packet.length ? undefined : streams;
}

const MOST_PACKET_BYTES = 2 ** 16;

/** The streams of one packet at each of some places in a section. Packets are not indexed, so each is sought. */
export async function* glimpsedPackets(
  { source }: Reading,
  sectionOffset: number,
  streamCount: number,
  places: number,
): AsyncGenerator<Uint8Array[]> {
  const start = logicalOffset(sectionOffset);
  const length = uint64At(viewOf(await readLogical(source, start, SECTION_HEADER_BYTES, 'its points')), 8);
  const stretches = indices(places).map((place) => {
    // Packets take a multiple of four bytes.
    const skipped = 4 * Math.floor((place * length) / places / 4);
    return readLogical(
      source,
      start + skipped,
      Math.min(2 * MOST_PACKET_BYTES, length - skipped),
      'its points',
    );
  });
  for (const bytes of await Promise.all(stretches)) {
    for (let at = 0; at + PACKET_HEADER_BYTES <= bytes.length; at += 4) {
      if (bytes[at] !== DATA_PACKET) continue;
      const packet = bytes.subarray(at, at + bytes[at + 2] + 256 * bytes[at + 3] + 1);
      const streams = streamsOf(packet, streamCount);
      const used = streams?.reduce((sum, stream) => sum + 2 + stream.length, PACKET_HEADER_BYTES) ?? 0;
      if (!streams || packet.length - used > 3) continue;
      yield streams;
      break;
    }
  }
}
