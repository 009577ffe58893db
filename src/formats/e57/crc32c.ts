const POLYNOMIAL = 0x82f63b78;

/** Entry 256 * n + byte is the remainder of that byte followed by n zero bytes. */
const TABLE = new Int32Array(256 * 8);
for (let entry = 0; entry < TABLE.length; entry++) {
  let remainder = entry < 256 ? entry : TABLE[entry - 256];
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  TABLE[entry] = remainder;
}

/** The Castagnoli checksum of the bytes from `start` up to `end`, taken eight at a time. */
export function crc32c(view: DataView, start = 0, end = view.byteLength): number {
  let crc = -1;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    const first = crc ^ view.getInt32(at, true);
    const second = view.getInt32(at + 4, true);
    const later =
      TABLE[768 + (second & 255)] ^
      TABLE[512 + ((second >>> 8) & 255)] ^
      TABLE[256 + ((second >>> 16) & 255)] ^
      TABLE[second >>> 24];
    crc =
      later ^
      TABLE[1792 + (first & 255)] ^
      TABLE[1536 + ((first >>> 8) & 255)] ^
      (TABLE[1280 + ((first >>> 16) & 255)] ^ TABLE[1024 + (first >>> 24)]);
  }
  for (; at < end; at++) crc = (crc >>> 8) ^ TABLE[(crc ^ view.getUint8(at)) & 255];
  return ~crc >>> 0;
}
