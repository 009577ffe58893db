import { scramble } from '../src/math/random.ts';
import { best, indices } from '../src/math/selection.ts';

/** The indices below `count` in an order that says nothing of them, and is always the same. */
export function shuffledOrder(count: number): number[] {
  return best(indices(count), (index) => scramble(index + count));
}
