import { BitModel, SymbolModel } from '../las/range-decoder.ts';

/** The other half of RangeDecoder. laz-perf decodes what it writes, which checks the shared models. */
export class RangeEncoder {
  private readonly bytes: number[] = [];
  private low = 0;
  private range = 2 ** 32 - 1;

  bit(model: BitModel, bit: number) {
    const split = model.zeroShare * Math.floor(this.range / 2 ** 13);
    this.narrow(bit ? split : 0, bit ? this.range : split);
    model.learn(bit);
  }

  symbol(model: SymbolModel, symbol: number) {
    const step = Math.floor(this.range / 2 ** 15);
    const [start, end] = model.starts.slice(symbol, symbol + 2);
    this.narrow(start * step, end === undefined ? this.range : end * step);
    model.learn(symbol);
  }

  /** Up to 19 bits. */
  rawBits(count: number, bits: number) {
    const step = Math.floor(this.range / 2 ** count);
    this.narrow(bits * step, (bits + 1) * step);
  }

  finish() {
    for (let byte = 0; byte < 4; byte++) this.emit();
    return Uint8Array.from(this.bytes);
  }

  private narrow(start: number, end: number) {
    this.low += start;
    for (let at = this.bytes.length - 1, carry = this.low >= 2 ** 32; carry; at--) {
      this.bytes[at] = (this.bytes[at] + 1) & 255;
      carry = this.bytes[at] === 0;
    }
    this.low %= 2 ** 32;
    for (this.range = end - start; this.range < 2 ** 24; this.range *= 256) this.emit();
  }

  private emit() {
    this.bytes.push(this.low >>> 24);
    this.low = (this.low % 2 ** 24) * 256;
  }
}

/** Gives a function that codes a difference from a prediction, and returns its width in bits. */
export function differenceCoder(encoder: RangeEncoder, bits = 32) {
  const [widths, tops]: SymbolModel[][] = [[], []];
  const zeroOrOne = new BitModel();
  return (difference: number, context = 0) => {
    const width = 32 - Math.clz32(difference > 0 ? difference - 1 : -difference);
    widths[context] ??= new SymbolModel(bits + 1);
    encoder.symbol(widths[context], width);
    if (width === 0) encoder.bit(zeroOrOne, difference);
    else {
      const code = difference > 0 ? difference - 1 : difference + 2 ** width - 1;
      const rawWidth = Math.max(0, width - 8);
      tops[width] ??= new SymbolModel(2 ** (width - rawWidth));
      encoder.symbol(tops[width], code >> rawWidth);
      if (rawWidth > 0) encoder.rawBits(rawWidth, code % 2 ** rawWidth);
    }
    return width;
  };
}
