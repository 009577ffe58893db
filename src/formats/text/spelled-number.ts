/** Stands for a field that is not a number. */
export const WORD = Number.POSITIVE_INFINITY;

const NO_VALUE = /^(|-|[+-]?(nan(\(\w*\))?|inf(inity)?|1[.,]#\w+)|#?n\/?a|#[a-z/0]+[!?]|null|none)$/i;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(([,'’\s]\d{3})+\.\d*|([,'’\s]\d{3}){2,})$/,
  ',': /^[+-]?[1-9]\d{0,2}(([.'’\s]\d{3})+,\d*|([.'’\s]\d{3}){2,})$/,
};

/**
 * Reads a number as spreadsheets and old programs spell it: quoted, at the end of a bracketed
 * triple, with grouped thousands, a typographic minus or a Fortran exponent. NaN means "no value".
 * A field such as 1.234 among decimal commas could be either of two numbers, and is a WORD.
 */
export function parseSpelledNumber(field: string, decimalMark: '.' | ','): number {
  let text = field
    .normalize('NFKC')
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^=?"(.*)"$|^'([^']*)'?$/, '$1$2')
    .trim()
    .replace(/^[([{]\s*([^)\]}]*)$|^([^([{]*?)\s*[)\]}]$/, '$1$2')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/(?<=[\d.])d(?=[+-]\d+$)/i, 'e');
  if (NO_VALUE.test(text)) return Number.NaN;
  if (GROUPED[decimalMark].test(text)) text = text.replace(decimalMark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  else if (decimalMark === ',' && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text)) return WORD;
  text = text.replace(decimalMark, '.');
  return PLAIN.test(text) && Number.isFinite(Number(text)) ? Number(text) : WORD;
}
