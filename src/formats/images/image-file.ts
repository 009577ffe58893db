// What a JPEG or PNG file says of itself. Decoding the pixels is left to the browser.
import { InputError } from '../../cloud/input-error.ts';
import { cutShort, viewOf } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';

export type ImageType = 'image/jpeg' | 'image/png';

export interface ImageFile {
  readonly type: ImageType;
  /** As a viewer shows it, which follows the Exif orientation. */
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

interface Header {
  readonly width: number;
  readonly height: number;
  /** Where the Exif block's TIFF header starts. */
  readonly exif?: number;
}

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
export const MOST_IMAGE_BYTES = 2 ** 28;
/** What a browser's canvas holds. */
const MOST_PIXELS = 2 ** 28;

const ORIENTATION_TAG = 0x0112;
const EXIF = 0x45786966;
/** Markers from 0xc0 to 0xcf begin a frame, except these. */
const NO_FRAME = [0xc4, 0xc8, 0xcc];

function imageTypeOf(head: Uint8Array): ImageType | null {
  if (head[0] === 0xff && head[1] === 0xd8) return 'image/jpeg';
  return PNG_SIGNATURE.every((byte, index) => head[index] === byte) ? 'image/png' : null;
}

function jpegHeader(view: DataView): Header | null {
  let exif: number | undefined;
  for (let at = 2; at + 10 <= view.byteLength && view.getUint8(at) === 0xff; ) {
    const marker = view.getUint8(at + 1);
    if (marker >> 4 === 0xc && !NO_FRAME.includes(marker))
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5), exif };
    if (marker === 0xe1 && view.getUint32(at + 4) === EXIF) exif ??= at + 10;
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return null;
}

function pngHeader(view: DataView): Header | null {
  let exif: number | undefined;
  for (let at = PNG_SIGNATURE.length; at + 16 <= view.byteLength; at += 12 + view.getUint32(at)) {
    const name = String.fromCharCode(...[4, 5, 6, 7].map((offset) => view.getUint8(at + offset)));
    if (name === 'eXIf') exif = at + 8;
    if (name === 'IDAT') return { width: view.getUint32(16), height: view.getUint32(20), exif };
  }
  return null;
}

/** The offset of the byte that holds the orientation, from 1 to 8. */
function orientationAt(view: DataView, exif: number): number | undefined {
  if (exif + 8 > view.byteLength) return undefined;
  const little = view.getUint8(exif) === 0x49;
  const table = exif + view.getUint32(exif + 4, little);
  if (table + 2 > view.byteLength) return undefined;
  const end = Math.min(view.byteLength, table + 2 + 12 * view.getUint16(table, little));
  for (let at = table + 2; at + 12 <= end; at += 12)
    if (view.getUint16(at, little) === ORIENTATION_TAG) return at + (little ? 8 : 9);
  return undefined;
}

/** `asStored` clears the Exif orientation, since a calibration refers to the sensor's rows and columns. */
export function readImageFile(bytes: Uint8Array, { asStored = false } = {}): ImageFile {
  const type = imageTypeOf(bytes);
  if (!type) throw new InputError('it is neither a JPEG nor a PNG image; convert it to one of them');
  const view = viewOf(bytes);
  const header = type === 'image/png' ? pngHeader(view) : jpegHeader(view);
  if (!header || header.width * header.height === 0) throw cutShort('it ends before its pixels begin');
  const { width, height, exif } = header;
  checkLimit(width * height, MOST_PIXELS, 'pixel');
  const copy = new Uint8Array(bytes);
  const at = exif && orientationAt(view, exif);
  if (at && asStored) copy[at] = 1;
  const liesOnItsSide = at && copy[at] >= 5 && copy[at] <= 8;
  return { type, bytes: copy, ...(liesOnItsSide ? { width: height, height: width } : { width, height }) };
}
