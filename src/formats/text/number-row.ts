import { LIMITS } from '../limits.ts';
import { decodeText } from './encoding.ts';
import { parseSpelledNumber, WORD } from './spelled-number.ts';

export interface Dialect {
  /** ' ' stands for any run of blanks, and ' ,' for any run of blanks and commas. */
  readonly separator: ' ' | ' ,' | ',' | ';' | '\t' | '|';
  readonly decimalMark: '.' | ',';
}

/** A line of text as bytes. */
export interface Line {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

const [SPACE, QUOTE, PLUS, MINUS, DIGIT_ZERO, LOWER_E] = [...' "+-0e'].map((sign) => sign.charCodeAt(0));
const LOWER_CASE_BIT = 0x20;
const POWERS_OF_TEN = Float64Array.from({ length: 300 }, (_, power) => Number(`1e${power}`));

/** Splits lines into fields and reads them as numbers, straight from the bytes. */
export class NumberRow {
  /** NaN for a field that is empty or says "no value", WORD for one that is not a number. */
  readonly values = new Float64Array(LIMITS.columns);
  /** The number of fields, without empty ones at the end. */
  count = 0;
  private readonly starts = new Int32Array(LIMITS.columns);
  private readonly ends = new Int32Array(LIMITS.columns);
  /** 1 for the bytes that end a field. */
  private readonly stops = new Uint8Array(256);
  /** 1 for the bytes that are passed over before a field. */
  private readonly padding = new Uint8Array(256).fill(1, 0, SPACE + 1);
  private readonly mark: number;

  constructor(readonly dialect: Dialect) {
    const code = dialect.separator.charCodeAt(dialect.separator.length - 1);
    const runs = dialect.separator.startsWith(' ');
    if (runs) this.stops.fill(1, 0, SPACE + 1);
    this.stops[code] = 1;
    this.padding[code] = runs ? 1 : 0;
    this.mark = dialect.decimalMark.charCodeAt(0);
  }

  /** Reads the line. Given `wanted`, only the fields it marks are tried for unusual spellings. */
  read({ bytes, start, end }: Line, wanted?: readonly boolean[]): void {
    const { values, stops, padding, mark } = this;
    let field = 0;
    this.count = 0;
    for (let at = start; field < values.length; at++, field++) {
      while (at < end && padding[bytes[at]] === 1) at++;
      if (at >= end) break;
      const first = at;
      const inQuotes = bytes[at] === QUOTE;
      if (inQuotes) at++;
      const negative = bytes[at] === MINUS;
      if (negative || bytes[at] === PLUS) at++;
      let mantissa = 0;
      let digits = 0;
      let markAt = -1;
      for (; at < end; at++) {
        const digit = bytes[at] - DIGIT_ZERO;
        if (digit >= 0 && digit <= 9) {
          mantissa = mantissa * 10 + digit;
          digits++;
        } else if (bytes[at] === mark && markAt < 0 && (inQuotes || stops[mark] === 0)) markAt = digits;
        else break;
      }
      let power = markAt < 0 ? 0 : markAt - digits;
      if (at + 2 < end && (bytes[at] | LOWER_CASE_BIT) === LOWER_E && isSignedDigit(bytes, at + 1)) {
        const sign = bytes[at + 1] === MINUS ? -1 : 1;
        let exponent = 0;
        for (at += 2; at < end && isDigit(bytes[at]); at++) exponent = exponent * 10 + bytes[at] - DIGIT_ZERO;
        power += sign * exponent;
      }
      if (inQuotes && bytes[at++] !== QUOTE) digits = 0;
      while (at < end && stops[bytes[at]] === 0 && bytes[at] <= SPACE) at++;

      if (digits > 0 && (at >= end || stops[bytes[at]] === 1) && Math.abs(power) < POWERS_OF_TEN.length) {
        const size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
        values[field] = negative ? -size : size;
      } else {
        at = this.fieldEnd(bytes, first, end);
        values[field] = !wanted || wanted[field] || at === first ? this.unusual(bytes, first, at) : WORD;
      }
      this.starts[field] = first;
      this.ends[field] = at;
      if (at > first) this.count = field + 1;
    }
  }

  /** The fields of the line last read, as text without quotes. */
  texts({ bytes }: Line): string[] {
    return Array.from({ length: this.count }, (_, field) =>
      decodeText(bytes.subarray(this.starts[field], this.ends[field]))
        .trim()
        .replace(/^(["'])(.*)\1$/, '$2')
        .trim(),
    );
  }

  /** Whether the line has `count` fields or more, none of the first `count` being a word. */
  hasNumbers(count: number): boolean {
    for (let field = 0; field < count; field++) if (this.values[field] === WORD) return false;
    return this.count >= count;
  }

  private fieldEnd(bytes: Uint8Array, first: number, end: number): number {
    let at = first;
    if (bytes[first] === QUOTE) {
      let open = true;
      for (at++; at < end && (open || this.stops[bytes[at]] === 0); at++)
        if (bytes[at] === QUOTE) open = !open;
      if (!open) return at;
      at = first;
    }
    while (at < end && this.stops[bytes[at]] === 0) at++;
    return at;
  }

  private unusual(bytes: Uint8Array, first: number, end: number): number {
    if (end - first > 64) return WORD;
    // Organised clouds hold millions of "nan", which must not take the slow way.
    if (end === first || (end - first === 3 && isNanWord(bytes, first))) return Number.NaN;
    return parseSpelledNumber(decodeText(bytes.subarray(first, end)), this.dialect.decimalMark);
  }
}

function isDigit(byte: number): boolean {
  return byte >= DIGIT_ZERO && byte <= DIGIT_ZERO + 9;
}

function isSignedDigit(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] === MINUS || bytes[at] === PLUS) && isDigit(bytes[at + 1]);
}

function isNanWord(bytes: Uint8Array, at: number): boolean {
  const letter = (index: number): number => bytes[at + index] | LOWER_CASE_BIT;
  return letter(0) === 0x6e && letter(1) === 0x61 && letter(2) === 0x6e;
}
