import { addMultiple, DEPENDENT, innerProduct, normOf, Span } from './span.ts';

/** `value` plus `slopes` times the step must be zero, or for an inequality at least zero. */
export interface Condition {
  readonly value: number;
  readonly slopes: ArrayLike<number>;
  readonly equality: boolean;
}

/** In the conditions' own unit, which callers make metres. It allows for the rounding of map coordinates. */
export const MET = 1e-8;

export function violationOf(value: number, equality: boolean): number {
  return equality ? Math.abs(value) : Math.max(0, -value);
}

/**
 * The shortest step that meets the conditions, by the dual active set method of Goldfarb and Idnani, and
 * each condition's Lagrange multiplier. A condition that contradicts the active ones is left unmet.
 */
export function shortestStep(
  conditions: readonly Condition[],
  size: number,
): { step: Float64Array; multipliers: number[] } {
  const step = new Float64Array(size);
  const multipliers = conditions.map(() => 0);
  const active: { index: number; normal: Float64Array }[] = [];
  const abandoned = new Set<number>();
  let span = new Span();
  const valueNow = (index: number): number =>
    conditions[index].value + innerProduct(conditions[index].slopes, step);

  const enforce = (index: number): void => {
    const sign = valueNow(index) > 0 ? -1 : 1;
    const normal = Float64Array.from(conditions[index].slopes, (slope) => sign * slope);
    for (;;) {
      const { factors, rest } = span.split(normal);
      const independent = normOf(rest) > DEPENDENT * normOf(normal);
      const full = independent
        ? (-sign * valueNow(index)) / innerProduct(rest, rest)
        : Number.POSITIVE_INFINITY;
      // An active inequality is released when its multiplier falls to zero.
      const releases = active.map((held, rank) =>
        conditions[held.index].equality || factors[rank] <= 0
          ? Number.POSITIVE_INFINITY
          : multipliers[held.index] / factors[rank],
      );
      const stride = Math.min(full, ...releases);
      if (!Number.isFinite(stride)) {
        abandoned.add(index);
        return;
      }
      if (independent) addMultiple(step, rest, stride);
      for (const [rank, held] of active.entries()) multipliers[held.index] -= stride * factors[rank];
      multipliers[index] += stride;
      if (stride === full) break;
      active.splice(releases.indexOf(stride), 1);
      span = new Span();
      for (const held of active) span.add(held.normal);
    }
    active.push({ index, normal });
    span.add(normal);
  };

  for (let turn = 0; turn < 10 * conditions.length; turn++) {
    const violations = conditions.map(({ equality }, index) =>
      abandoned.has(index) ? 0 : violationOf(valueNow(index), equality),
    );
    const worst = Math.max(...violations);
    if (!(worst > MET / 2)) break;
    enforce(violations.indexOf(worst));
  }
  return { step, multipliers };
}
