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

/** All indices in a random order in which weightier ones tend to come first (Efraimidis and Spirakis 2006). */
export function drawByWeight(weights: List<f32>, count: i32): List<i32> {
  const keys = List.reserve<u32>(count);
  for (let index = 0; index < count; index++) {
    const uniform = f32((scramble(u32(index) * 0x9e3779b9 + count) >>> 8) + 1) / 16777216;
    keys[index] = reinterpret<u32>(abs(Mathf.log(uniform)) / weights[index]);
  }
  return sortRising(keys, count);
}

/** Close inputs give unrelated outputs (MurmurHash3's constants). */
export function scramble(value: u32): u32 {
  let bits = (value ^ (value >>> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >>> 13)) * 0xc2b2ae35;
  return bits ^ (bits >>> 16);
}

const STEPS: i32 = 3;
const ROUGH: i32 = 3 * STEPS * STEPS;

/** A weight for each surfel that falls with the number of those that face its way. */
export function weighDirections(normals: List<f32>, planar: List<u8>, count: i32): List<f32> {
  const classes = List.reserve<u8>(count);
  const populations = List.zeroed<f32>(ROUGH + 1);
  for (let surfel = 0; surfel < count; surfel++) {
    classes[surfel] = u8(planar[surfel] ? directionClass(normals, surfel) : ROUGH);
    populations[classes[surfel]] += 1;
  }
  // Rough surfels are worth no more than the commonest kind, and a handful of stray normals no more than a few.
  populations[ROUGH] = f32(count);
  const weights = List.reserve<f32>(count);
  for (let surfel = 0; surfel < count; surfel++)
    weights[surfel] = 1 / sqrt(populations[classes[surfel]] + f32(count) / 50);
  return weights;
}

/** The cell of a cube's face that the normal, or its opposite, points through. */
function directionClass(normals: List<f32>, surfel: i32): i32 {
  const first = 3 * surfel;
  let face = i32(abs(normals[first]) <= abs(normals[first + 1]));
  if (abs(normals[first + 2]) > abs(normals[first + face])) face = 2;
  const across = stepOf(normals[first + ((face + 1) % 3)] / normals[first + face]);
  const along = stepOf(normals[first + ((face + 2) % 3)] / normals[first + face]);
  return (face * STEPS + across) * STEPS + along;
}

function stepOf(slope: f32): i32 {
  return min(STEPS - 1, i32(((slope + 1) * f32(STEPS)) / 2));
}
