// The text form in which IFC is exchanged (ISO 10303-21).
import { textBytes } from '../../formats/byte-source.ts';
import { scramble } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { decimal } from './numbers.ts';

/** Written as it stands: a reference, an enumeration's value or a whole number. */
export class Token {
  constructor(readonly text: string) {}
}

/** A number is a real, and a string is text. */
export type StepValue = Token | string | number | null | readonly StepValue[];

export const DERIVED = new Token('*');
const ID_DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';
const LONGEST_LABEL = 255;

export const enumerated = (name: string): Token => new Token(`.${name.toUpperCase()}.`);
export const whole = (value: number): Token => new Token(`${value}`);
export const typed = (type: string, ...values: StepValue[]): Token => new Token(type + encode(values));

function encodeText(text: string): string {
  const label = [...text.replace(/[\p{Cc}\p{Cs}]/gu, ' ')].slice(0, LONGEST_LABEL).join('');
  const escaped = label.replace(/['\\]/g, '$&$&').replace(/[^ -~]/gu, (character) => {
    const bytes = 2 * character.length;
    const digits = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `\\X${bytes}\\${digits.padStart(2 * bytes, '0')}\\X0\\`;
  });
  return `'${escaped}'`;
}

function encode(value: StepValue): string {
  if (value === null) return '$';
  if (value instanceof Token) return value.text;
  if (typeof value === 'string') return encodeText(value);
  if (typeof value === 'number') return decimal(value, 9).replace(/0+$/, '');
  return `(${value.map(encode).join(',')})`;
}

export class StepFile {
  private readonly lines: Uint8Array[] = [];

  /** Gives the reference to the new entity. */
  add(type: string, ...values: StepValue[]): Token {
    const reference = new Token(`#${this.lines.length + 1}`);
    this.lines.push(textBytes(`${reference.text}=${type}${encode(values)};\n`));
    return reference;
  }

  chunks(header: readonly Token[]): Uint8Array[] {
    const opening = `ISO-10303-21;\nHEADER;\n${header.map(({ text }) => `${text};\n`).join('')}ENDSEC;\nDATA;\n`;
    return [textBytes(opening), ...this.lines, textBytes('ENDSEC;\nEND-ISO-10303-21;\n')];
  }
}

/** 128 bits in IFC's 22 digits. They follow from the text, so what has not changed keeps its id. */
export function globalId(text: string): string {
  const bytes = textBytes(text);
  const bits = indices(4)
    .map((word) => bytes.reduce((hash, byte) => scramble(hash + byte + word), scramble(word + 1)))
    .reduce((all, word) => (all << 32n) | BigInt(word), 0n);
  return indices(22)
    .map((digit) => ID_DIGITS[Number((bits >> BigInt(6 * (21 - digit))) & 63n)])
    .join('');
}
