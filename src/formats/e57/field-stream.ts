import { InputError } from '../../cloud/input-error.ts';
import { viewOf } from '../byte-source.ts';
import type { Range } from '../point-block.ts';
import { quoted } from '../reading.ts';
import { decodeDoubles, decodeSingles } from '../records.ts';
import { parseNumber, scalingOf, type XmlNode } from './xml-tree.ts';

const INT64_MIN = -(2n ** 63n);
const INT64_MAX = 2n ** 63n - 1n;

/** Spare bytes after the data, so that whole words can be fetched up to its end. */
const SLACK = 16;

/** A value of no more bits lies within four bytes wherever it starts. */
const NARROW_BITS = 25;

/** Unpacks one field of a point record. Its bits run on from packet to packet. */
export class FieldStream {
  readonly bits: number;
  /** The values that the prototype allows. */
  readonly range: Range;
  private readonly isFloat: boolean;
  private readonly minimum: bigint = 0n;
  private readonly scaling: { scale: number; offset: number };
  private bytes = new Uint8Array(SLACK);
  private length = 0;
  private bitsUsed = 0;

  constructor(node: XmlNode) {
    const { type, precision, minimum, maximum } = node.attributes;
    this.isFloat = type === 'Float';
    this.scaling = scalingOf(node);
    const { scale, offset } = this.scaling;
    this.range = {
      low: parseNumber(minimum ?? 'NaN') * scale + offset,
      high: parseNumber(maximum ?? 'NaN') * scale + offset,
    };
    if (this.isFloat) {
      this.bits = precision === 'single' ? 32 : 64;
      return;
    }
    const unusable = new InputError(`its field ${quoted(node.name)} is not a valid number type`);
    const whole = (text: string | undefined, fallback: bigint): bigint => {
      if (text !== undefined && !/^\s*[+-]?\d{1,19}\s*$/.test(text)) throw unusable;
      return text === undefined ? fallback : BigInt(text);
    };
    this.minimum = whole(minimum, INT64_MIN);
    const span = whole(maximum, INT64_MAX) - this.minimum;
    this.bits = span === 0n ? 0 : span.toString(2).length;
    const isInteger = type === 'Integer' || type === 'ScaledInteger';
    if (!isInteger || span < 0n || this.bits > 64 || !Number.isFinite(scale + offset)) throw unusable;
  }

  /** How many values can be taken. A constant needs no bits, and never runs out. */
  get available(): number {
    return this.bits === 0
      ? Number.POSITIVE_INFINITY
      : Math.floor((8 * this.length - this.bitsUsed) / this.bits);
  }

  /** Forgets what it holds, and will pass over this many bits of what comes. */
  restart(bits: number): void {
    this.length = 0;
    this.bitsUsed = bits;
  }

  push(data: Uint8Array): void {
    if (this.length + data.length + SLACK > this.bytes.length) {
      const used = Math.min(this.length, Math.floor(this.bitsUsed / 8));
      const rest = this.bytes.subarray(used, this.length);
      const needed = 2 * (rest.length + data.length) + SLACK;
      if (needed > this.bytes.length) this.bytes = new Uint8Array(needed);
      this.bytes.set(rest);
      this.length = rest.length;
      this.bitsUsed -= 8 * used;
    }
    this.bytes.set(data, this.length);
    this.length += data.length;
  }

  take(values: Float64Array, count: number): void {
    const view = viewOf(this.bytes.subarray(Math.floor(this.bitsUsed / 8)));
    if (!this.isFloat) this.takeIntegers(view, values, count);
    else if (this.bits === 32) decodeSingles(view, 0, 4, values, count);
    else decodeDoubles(view, 0, 8, values, count);
    this.bitsUsed += count * this.bits;
  }

  private takeIntegers(view: DataView, values: Float64Array, count: number): void {
    const { bits } = this;
    const { scale, offset } = this.scaling;
    if (bits <= NARROW_BITS && Math.abs(Number(this.minimum)) < 2 ** 52) {
      const [mask, minimum] = [2 ** bits - 1, Number(this.minimum)];
      for (let index = 0, bit = this.bitsUsed % 8; index < count; index++, bit += bits)
        values[index] = (((view.getInt32(bit >>> 3, true) >>> (bit & 7)) & mask) + minimum) * scale + offset;
      return;
    }
    // Halves of 32 bits are summed apart: a minimum of -2^63 would swallow small values in one double.
    const lowMinimum = Number(this.minimum & 0xffffffffn);
    const highMinimum = Number(this.minimum >> 32n);
    const lowMask = bits >= 32 ? -1 : (2 ** bits - 1) | 0;
    const highMask = bits <= 32 ? 0 : (2 ** (bits - 32) - 1) | 0;
    for (let index = 0, bit = this.bitsUsed % 8; index < count; index++, bit += bits) {
      const low = (wordAt(view, bit) & lowMask) >>> 0;
      const high = highMask === 0 ? 0 : (wordAt(view, bit + 32) & highMask) >>> 0;
      values[index] = ((high + highMinimum) * 2 ** 32 + (low + lowMinimum)) * scale + offset;
    }
  }
}

/** The 32 bits from a bit offset on, least significant first. They span up to five bytes. */
function wordAt(view: DataView, bit: number): number {
  const byte = bit >>> 3;
  const shift = bit & 7;
  return (view.getUint32(byte, true) >>> shift) | ((view.getUint8(byte + 4) << 1) << (31 - shift));
}
