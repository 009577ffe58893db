import { joinBytes } from '../byte-source.ts';
import { pagesFor, physicalOffset, sealed } from '../e57/pages.ts';
import { bytesOf, packed } from './packed.ts';

/** Whole numbers of `width` bits, least significant bit first. */
export function bitStream(values: (number | bigint)[], width: number) {
  const bits = values.reduceRight<bigint>((all, value) => (all << BigInt(width)) | BigInt(value), 0n);
  const length = Math.ceil((values.length * width) / 8);
  return Uint8Array.from({ length }, (_, byte) => Number((bits >> BigInt(8 * byte)) & 255n));
}

export function dataPacket(streams: Uint8Array[]) {
  const body = bytesOf(
    packed([['Uint16', streams.length, ...streams.map(({ length }) => length)]]),
    ...streams,
  );
  const padding = new Uint8Array(-body.length & 3);
  return bytesOf(
    packed([
      ['Uint8', 1, 0],
      ['Uint16', 3 + body.length + padding.length],
    ]),
    body,
    padding,
  );
}

export const pointsXml = (count: number, prototype: string, offset = 48) =>
  `<points type="CompressedVector" fileOffset="${offset}" recordCount="${count}"><prototype type="Structure">${prototype}</prototype></points>`;

export const rootXml = (scan: string) =>
  `<e57Root><data3D><vectorChild>${scan}</vectorChild></data3D></e57Root>`;

/** The logical bytes of a file whose one section starts `gap` bytes after the header, without that gap. */
export function e57Parts(xml: string, packets: Uint8Array[], gap = 0) {
  const [data, text] = [joinBytes(packets), bytesOf(xml)];
  const xmlStart = 80 + gap + data.length;
  const sizes = [pagesFor(xmlStart + text.length) * 1024, physicalOffset(xmlStart), text.length, 1024];
  return {
    header: bytesOf('ASTM-E57', packed([['BigUint64', 1, ...sizes]])),
    rest: bytesOf(packed([['BigUint64', 1, 32 + data.length, physicalOffset(80 + gap), 0]]), data, text),
  };
}

export function withPages(...parts: Uint8Array[]) {
  const logical = joinBytes(parts);
  const pages = new Uint8Array(1024 * pagesFor(logical.length));
  for (let page = 0; 1020 * page < logical.length; page++)
    pages.set(logical.subarray(1020 * page, 1020 * (page + 1)), 1024 * page);
  return sealed(pages);
}

export function e57File(xml: string, packets: Uint8Array[] = []) {
  const { header, rest } = e57Parts(xml, packets);
  return withPages(header, rest);
}

export const withoutPages = (file: Uint8Array) => file.filter((_, offset) => offset % 1024 < 1020);
