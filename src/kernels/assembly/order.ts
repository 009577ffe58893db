import { List } from './memory';

const DIGIT_BITS: i32 = 11;
const DIGITS: i32 = 1 << DIGIT_BITS;

/** The indices of whole numbers, or of floats that are not negative, by a radix sort. Ties keep their order. */
export function sortRising(keys: List<u32>, count: i32): List<i32> {
  let order = List.reserve<i32>(count);
  let next = List.reserve<i32>(count);
  for (let index = 0; index < count; index++) order[index] = index;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = List.zeroed<i32>(DIGITS + 1);
    for (let index = 0; index < count; index++) starts[digitOf(keys[index], shift) + 1] += 1;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let rank = 0; rank < count; rank++) {
      const digit = digitOf(keys[order[rank]], shift);
      next[starts[digit]] = order[rank];
      starts[digit] += 1;
    }
    const sorted = next;
    next = order;
    order = sorted;
  }
  return order;
}

function digitOf(key: u32, shift: i32): i32 {
  return (key >>> shift) & (DIGITS - 1);
}
