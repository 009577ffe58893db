/**
 * The adaptive range coder of LASzip (after Said's FastAC), as far as a chunk table needs it.
 * Every constant and rounding is part of the format. Values stay below 2^32, in plain arithmetic.
 */

const SHORTEST_RANGE = 2 ** 24;
const BIT_SCALE = 2 ** 13;
const SYMBOL_SCALE = 2 ** 15;

/** Probabilities are brought up to date at intervals that grow by a quarter each time. */
function longer(interval: number, longest: number): number {
  return Math.min(longest, Math.floor(1.25 * interval));
}

function share(count: number, total: number, scale: number): number {
  return Math.floor((count * Math.floor(2 ** 31 / total) * scale) / 2 ** 31);
}

export class BitModel {
  /** The probability of a zero, out of BIT_SCALE. */
  zeroShare = BIT_SCALE / 2;
  private zeros = 1;
  private total = 2;
  private interval = 4;
  private seen = 0;

  learn(bit: number): void {
    this.zeros += 1 - bit;
    this.total++;
    if (++this.seen < this.interval) return;
    if (this.total > BIT_SCALE) {
      this.zeros = Math.ceil(this.zeros / 2);
      this.total = Math.max(Math.ceil(this.total / 2), this.zeros + 1);
    }
    this.zeroShare = share(this.zeros, this.total, BIT_SCALE);
    this.interval = longer(this.interval, 64);
    this.seen = 0;
  }
}

export class SymbolModel {
  /** Where each symbol's interval starts, out of SYMBOL_SCALE. */
  starts: number[] = [];
  private counts: number[];
  private interval: number;
  private seen = 0;

  constructor(symbols: number) {
    this.counts = new Array<number>(symbols).fill(1);
    this.interval = Math.floor((symbols + 6) / 2);
    this.update();
  }

  learn(symbol: number): void {
    this.counts[symbol]++;
    if (++this.seen < this.interval) return;
    this.update();
    this.interval = longer(this.interval, 8 * (this.counts.length + 6));
    this.seen = 0;
  }

  private update(): void {
    const sum = (): number => this.counts.reduce((total, count) => total + count, 0);
    if (sum() > SYMBOL_SCALE) this.counts = this.counts.map((count) => Math.ceil(count / 2));
    const total = sum();
    let before = 0;
    this.starts = this.counts.map((count) => {
      before += count;
      return share(before - count, total, SYMBOL_SCALE);
    });
  }
}

export class RangeDecoder {
  private value = 0;
  private range = 2 ** 32 - 1;
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {
    while (this.position < 4) this.takeByte();
  }

  bit(model: BitModel): number {
    const split = model.zeroShare * Math.floor(this.range / BIT_SCALE);
    const bit = this.value < split ? 0 : 1;
    this.narrow(bit ? split : 0, bit ? this.range : split);
    model.learn(bit);
    return bit;
  }

  symbol(model: SymbolModel): number {
    const step = Math.floor(this.range / SYMBOL_SCALE);
    const { starts } = model;
    const symbol = starts.findLastIndex((start) => start * step <= this.value);
    this.narrow(starts[symbol] * step, symbol + 1 < starts.length ? starts[symbol + 1] * step : this.range);
    model.learn(symbol);
    return symbol;
  }

  /** A number of `count` bits that were stored without a model. */
  rawBits(count: number): number {
    if (count > 19) return this.rawBits(16) + 2 ** 16 * this.rawBits(count - 16);
    const step = Math.floor(this.range / 2 ** count);
    const bits = Math.floor(this.value / step);
    this.narrow(bits * step, (bits + 1) * step);
    return bits;
  }

  private narrow(start: number, end: number): void {
    this.value -= start;
    for (this.range = end - start; this.range < SHORTEST_RANGE; this.range *= 256) this.takeByte();
  }

  private takeByte(): void {
    this.value = (this.value * 256 + (this.bytes[this.position++] ?? 0)) % 2 ** 32;
  }
}
