/** The largest of 1, 2 or 5 times a power of ten that is no more than `limit`. */
export function roundLengthBelow(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((step) => step * power <= limit) ?? 1);
}

/** A round length in the unit that suits it. */
export function roundLengthText(metres: number): string {
  const [perUnit, unit] =
    metres >= 1000 ? [1000, 'km'] : metres >= 1 ? [1, 'm'] : metres >= 0.01 ? [0.01, 'cm'] : [0.001, 'mm'];
  return `${Number((metres / perUnit).toPrecision(3))} ${unit}`;
}

/** With just enough decimals to show a change of `resolution`, and a true minus sign. */
export function metresText(metres: number, resolution: number): string {
  const decimals = Math.max(0, Math.min(6, Math.ceil(-Math.log10(resolution))));
  const digits = Math.abs(metres).toFixed(decimals);
  return `${metres < 0 && Number(digits) > 0 ? '−' : ''}${digits} m`;
}
