// Numbers as a surveyor reads them.
import { DEGREE } from '../math/vector.ts';

const LOCALE = 'en-GB';

const formats = new Map<string, Intl.NumberFormat>();

/** Making a format takes far longer than using it, and a survey's tables hold thousands of numbers. */
function formatted(value: number, options: Intl.NumberFormatOptions, locale = LOCALE): string {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, options);
  formats.set(key, format);
  return format.format(value);
}

function withDigits(value: number, digits: number): string {
  return formatted(value, { maximumSignificantDigits: digits });
}

export function formatLength(metres: number): string {
  const millimetres = Math.abs(metres) * 1000;
  if (millimetres >= 999.5) return `${formatted(metres, { maximumFractionDigits: 2 })} m`;
  if (millimetres < 0.0005) return '0 mm';
  return `${withDigits(metres * 1000, millimetres >= 100 ? 3 : 2)} mm`;
}

export function formatAngle(radians: number): string {
  const degrees = Math.abs(radians / DEGREE) < 0.00005 ? 0 : radians / DEGREE;
  return `${withDigits(degrees, Math.abs(degrees) >= 10 ? 4 : 2)}°`;
}

/** Small shares keep a decimal: a conflict of 0.4% and one of none are not the same. */
export function formatShare(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.0995 ? 1 : 0)}%`;
}

export function formatCount(count: number): string {
  return count.toLocaleString(LOCALE);
}

export function formatRoughCount(count: number): string {
  return formatted(count, { notation: 'compact', maximumSignificantDigits: 3 }, 'en');
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes / 0.9995) / 3)));
  return `${withDigits(Math.max(1, bytes / 1000 ** power), 3)} ${['kB', 'MB', 'GB', 'TB'][power - 1]}`;
}

export function formatMoment(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A typed number, with a point or a comma for decimals; null for anything else. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace(',', '.').replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

/** For a column of figures: fixed decimals, and a true minus sign that a zero never has. */
export function formatFixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

/** For a column of millimetres, and so without the unit. Nothing measured gives an empty cell. */
export function formatMillimetres(metres: number | null | undefined, decimals = 2): string {
  return typeof metres === 'number' ? formatFixed(1000 * metres, decimals) : '';
}

/** A residual in millimetres, with its sign and without its unit. */
export function formatResidual(metres: number): string {
  const text = formatMillimetres(metres, 1);
  return Number(text) > 0 ? `+${text}` : text;
}

/** "a, b and c". A long list ends in "and 12 more". */
export function formatList(names: readonly string[], most = 6): string {
  const shown =
    names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return new Intl.ListFormat(LOCALE).format(shown);
}
