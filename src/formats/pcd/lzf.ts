import { InputError } from '../../cloud/input-error.ts';
import { CHUNK_BYTES, readExactly } from '../byte-source.ts';
import type { Reading } from '../reading.ts';

/** The longest back reference turns 3 bytes into 264. */
const BEST_RATIO = 88;

/** The longest instruction: a control byte and 32 literals. */
const LONGEST_INSTRUCTION = 33;

/** Expands `packedBytes` of LZF at `offset` into exactly `size` bytes. */
export async function expandLzf(
  reading: Reading,
  offset: number,
  packedBytes: number,
  size: number,
): Promise<Uint8Array> {
  const damaged = new InputError('its compressed points are damaged');
  if (size > BEST_RATIO * packedBytes) throw damaged;
  const output = new Uint8Array(size);
  let written = 0;
  for (let used = 0; used < packedBytes; ) {
    const length = Math.min(CHUNK_BYTES, packedBytes - used);
    const input = await readExactly(reading.source, offset + used, length, 'its points');
    const safeEnd = used + length < packedBytes ? length - LONGEST_INSTRUCTION : length;
    let at = 0;
    while (at < safeEnd) {
      const control = input[at++];
      if (control < 32) {
        for (let left = control; left >= 0; left--) output[written++] = input[at++];
      } else {
        const run = (control >> 5 === 7 ? 7 + input[at++] : control >> 5) + 2;
        let from = written - ((control & 31) << 8) - input[at++] - 1;
        if (from < 0) throw damaged;
        for (let left = run; left > 0; left--) output[written++] = output[from++];
      }
      if (at > length || written > size) throw damaged;
    }
    used += at;
    reading.reached(offset + used);
  }
  if (written !== size) throw damaged;
  return output;
}
