const [LINE_FEED, SPACE, MINUS, POINT, DIGIT_ZERO] = [...'\n -.0'].map((sign) => sign.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 17 }, (_, power) => Number(`1e${power}`));

/** A sign, sixteen digits, a point, six decimals and a blank. */
const LONGEST_NUMBER = 25;

/** Micrometres, which is finer than any scanner measures. */
export const COORDINATE_DECIMALS = 6;
export const INTENSITY_DECIMALS = 5;

/** Writes lines of blank-separated numbers straight into bytes, several times faster than `toFixed`. */
export class NumberWriter {
  private readonly bytes: Uint8Array;
  private length = 0;

  /** `capacity` is the most numbers that are written between two calls of `take`. */
  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity * LONGEST_NUMBER);
  }

  number(value: number, decimals: number): void {
    const size = Math.abs(value);
    let whole = Math.floor(size);
    let fraction = Math.round((size - whole) * POWERS_OF_TEN[decimals]);
    if (fraction === POWERS_OF_TEN[decimals]) {
      whole++;
      fraction = 0;
    }
    if (value < 0 && whole + fraction > 0) this.bytes[this.length++] = MINUS;
    let digits = 1;
    while (whole >= POWERS_OF_TEN[digits]) digits++;
    this.digits(whole, digits);
    if (decimals > 0) {
      this.bytes[this.length++] = POINT;
      this.digits(fraction, decimals);
    }
    this.bytes[this.length++] = SPACE;
  }

  endLine(): void {
    this.bytes[this.length - 1] = LINE_FEED;
  }

  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  private digits(value: number, count: number): void {
    for (let place = count - 1, rest = value; place >= 0; place--) {
      const tens = Math.floor(rest / 10);
      this.bytes[this.length + place] = DIGIT_ZERO + (rest - 10 * tens);
      rest = tens;
    }
    this.length += count;
  }
}
