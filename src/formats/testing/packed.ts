import { joinBytes, textBytes } from '../byte-source.ts';

export type Content = string | Uint8Array;

export const bytesOf = (...parts: Content[]) =>
  joinBytes(parts.map((part) => (typeof part === 'string' ? textBytes(part) : part)));

export const padded = (text: string, length: number) => bytesOf(text.padEnd(length, '\0'));

/** Numbers as binary, each run in the type that its DataView setter names. */
export function packed(runs: [type: string, ...values: number[]][], littleEndian = true) {
  const parts = runs.flatMap(([type, ...values]) =>
    values.map((value) => {
      const view = new DataView(new ArrayBuffer(Number(type.replace(/\D/g, '')) / 8));
      Reflect.get(view, `set${type}`).call(
        view,
        0,
        type.startsWith('Big') ? BigInt(value) : value,
        littleEndian,
      );
      return new Uint8Array(view.buffer);
    }),
  );
  return joinBytes(parts);
}
