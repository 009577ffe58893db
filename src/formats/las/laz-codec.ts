import { InputError } from '../../cloud/input-error.ts';
import { CHUNK_BYTES } from '../byte-source.ts';
import { BATCH_RECORDS } from '../point-block.ts';

/** The part of laz-perf's WebAssembly module that we use. */
export interface LazPerf {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  readonly ChunkDecoder: new () => {
    open(format: number, recordBytes: number, pointer: number): void;
    getPoint(pointer: number): void;
    delete(): void;
  };
}

/** A chunk and the point format in which it was compressed. */
export interface PackedChunk {
  readonly bytes: Uint8Array;
  readonly points: number;
  readonly format: number;
  readonly recordBytes: number;
}

/** Compiled once for each thread, and again only after damaged data has crashed it. */
let loaded: Promise<LazPerf> | undefined;

export function loadLazPerf(): Promise<LazPerf> {
  loaded ??= compile().catch((error: unknown) => {
    loaded = undefined;
    throw error;
  });
  return loaded;
}

async function compile(): Promise<LazPerf> {
  const { createLazPerf } = await import('laz-perf');
  const quiet = { printErr: (): void => {} };
  // Under Node the module finds its WebAssembly itself. For the browser the build copies it beside the page.
  if (import.meta.env?.SSR !== false) return createLazPerf(quiet);
  const { default: url } = await import('laz-perf/lib/web/laz-perf.wasm?url');
  return createLazPerf({ ...quiet, locateFile: () => url });
}

/** Yields the chunk's records, at most a batch at a time. Each view is valid until the next. */
export function* expandChunk(
  module: LazPerf,
  { bytes, points, format, recordBytes }: PackedChunk,
): Generator<{ view: DataView; count: number }> {
  const perBatch = Math.min(points, BATCH_RECORDS, Math.ceil((2 * CHUNK_BYTES) / recordBytes));
  const input = module._malloc(bytes.length + perBatch * recordBytes);
  if (input === 0) throw new InputError('there is not enough memory to expand its points');
  const output = input + bytes.length;
  module.HEAPU8.set(bytes, input);
  const decoder = new module.ChunkDecoder();
  try {
    decoder.open(format, recordBytes, input);
    for (let first = 0; first < points; first += perBatch) {
      const count = Math.min(perBatch, points - first);
      for (let record = 0; record < count; record++) decoder.getPoint(output + record * recordBytes);
      yield { view: new DataView(module.HEAPU8.buffer, output, count * recordBytes), count };
    }
    decoder.delete();
    module._free(input);
  } catch {
    loaded = undefined;
    throw new InputError('its compressed points are damaged');
  }
}
