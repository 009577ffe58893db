import { expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { BlobWindow } from './blob-window.ts';

it('gives the right bytes to a reader that goes on, steps back and jumps', async () => {
  const bytes = new Uint8Array(new Uint32Array(10 * 2 ** 20).map((_, index) => index).buffer);
  const window = new BlobWindow(new Blob([bytes]));
  const [random, scratch] = [new Random(1), new Uint8Array(2 ** 20)];
  for (let offset = 0, step = 0; offset < bytes.length; step++) {
    const length = 1 + random.index(2 ** 20 + 9000);
    const read = await window.read(offset, length, step % 2 ? scratch : undefined);
    expect(Buffer.compare(read, bytes.subarray(offset, offset + length))).toBe(0);
    offset += length + (step === 3 ? 70_000 : -random.index(Math.min(length, 70_000)));
  }
});
