import { InputError } from '../../cloud/input-error.ts';
import { cutShort, joinBytes, readExactly, viewOf } from '../byte-source.ts';
import type { Collector } from '../collector.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import type { Reading } from '../reading.ts';
import { impossibleCount } from '../records.ts';
import { readChunkTable } from './chunk-table.ts';
import { type LasHeader, POINT_FORMATS, RECORD } from './las-header.ts';
import { expandChunk, loadLazPerf, type PackedChunk } from './laz-codec.ts';

const COMPRESSOR = { unchunked: 1, chunked: 2, layered: 3 };

/** The layers of a format 6 record. Colour adds one, and so do infrared, a waveform and each extra byte. */
const CORE_LAYERS = 9;
const FURTHER_LAYERS: Record<number, number> = { 6: 0, 7: 1, 8: 2, 9: 1, 10: 3 };

/** A chunk can only be expanded from its start, and takes some hundredths of a second. */
const GLIMPSED_CHUNKS = 10;

/** Yields the records of a LAZ file. Their size is that of the view divided by their count. */
export async function* lazRecords(
  reading: Reading,
  collector: Collector,
  header: LasHeader,
): AsyncGenerator<{ view: DataView; count: number }> {
  const { source } = reading;
  const { compressor, chunkSize } = readCompression(header);
  const chunks =
    compressor === COMPRESSOR.unchunked
      ? [{ offset: header.pointOffset, bytes: source.size - header.pointOffset, points: header.count }]
      : await readChunkTable(source, header, chunkSize);
  for (const { bytes, points } of chunks) {
    checkLimit(bytes, LIMITS.lazChunkBytes, 'compressed byte');
    const expansion = (points * header.recordBytes) / bytes;
    if (bytes < header.recordBytes || expansion > LIMITS.lazExpansion) {
      throw impossibleCount(header.count);
    }
  }
  const module = await loadLazPerf();
  const step = reading.places ? Math.ceil(chunks.length / GLIMPSED_CHUNKS) : 1;
  for (const [index, { offset, bytes: length, points }] of chunks.entries()) {
    if (index % step > 0 || collector.passOver(points)) continue;
    reading.reached(offset);
    const bytes = await readExactly(source, offset, length, 'its points');
    const chunk = { bytes, points, format: header.format, recordBytes: header.recordBytes };
    yield* expandChunk(module, compressor === COMPRESSOR.layered ? withUsedLayers(chunk) : chunk);
  }
}

/** laz-perf fails without a message on what it does not know, so that is refused here. */
function readCompression({ records, format }: LasHeader): { compressor: number; chunkSize: number } {
  const record = records.get(RECORD.laszip);
  if (!record || record.length < 40) throw cutShort('the record that describes its compression is missing');
  const view = viewOf(record);
  const compressor = view.getUint16(0, true);
  const pointVersion = view.getUint16(38, true);
  const isLayered = format >= 6 && compressor === COMPRESSOR.layered && pointVersion >= 3;
  const isPointwise =
    format <= 3 && compressor >= 1 && compressor <= COMPRESSOR.chunked && pointVersion === 2;
  if (!isLayered && !isPointwise) {
    const kind =
      format === 4 || format === 5 ? `LAZ with waveforms (format ${format})` : 'an early kind of LAZ';
    throw new InputError(`it is ${kind}, which cannot be read; expand it to LAS with laszip first`);
  }
  return { compressor, chunkSize: view.getUint32(12, true) };
}

/**
 * A layered chunk is its first record, its point count, the size of each layer, and the layers.
 * Keeping only core and colour saves time, and lets laz-perf read the waveform formats.
 */
function withUsedLayers({ bytes, points, format, recordBytes }: PackedChunk): PackedChunk {
  const layers = CORE_LAYERS + FURTHER_LAYERS[format] + recordBytes - POINT_FORMATS[format].bytes;
  const sizesStart = recordBytes + 4;
  const layersStart = sizesStart + 4 * layers;
  const view = viewOf(bytes);
  const endOf = (count: number): number =>
    Array.from({ length: count }, (_, layer) => view.getUint32(sizesStart + 4 * layer, true)).reduce(
      (end, size) => end + size,
      layersStart,
    );
  if (
    layersStart > bytes.length ||
    endOf(layers) > bytes.length ||
    view.getUint32(recordBytes, true) !== points
  ) {
    throw new InputError('its compressed points are damaged');
  }
  const usedFormat = POINT_FORMATS[format].color ? 7 : 6;
  const usedLayers = CORE_LAYERS + FURTHER_LAYERS[usedFormat];
  const usedBytes = POINT_FORMATS[usedFormat].bytes;
  const parts = [
    bytes.subarray(0, usedBytes),
    bytes.subarray(recordBytes, sizesStart + 4 * usedLayers),
    bytes.subarray(layersStart, endOf(usedLayers)),
  ];
  return { bytes: joinBytes(parts), points, format: usedFormat, recordBytes: usedBytes };
}
