import type { Piece } from './piece.ts';

/** Without an exponent or a minus zero. Six decimals are micrometres. */
export function decimal(value: number, decimals = 6): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

/** Metres between neighbouring 32-bit floats at the model's largest coordinate. */
export function floatStepOf(pieces: readonly Piece[]): number {
  const largest = pieces.reduce(
    (most, { mesh: { origin, positions } }) =>
      positions.reduce((far, offset, index) => Math.max(far, Math.abs(origin[index % 3] + offset)), most),
    0,
  );
  return 2 ** (Math.floor(Math.log2(largest)) - 23);
}

/** 32-bit floats do no harm up to this step, which they keep within 2 km of the origin. */
export const HARMLESS_STEP = 0.000125;
