import { weightedOrder } from './sampling.ts';
import type { Surfels } from './surfels.ts';

const STEPS = 3;
const ROUGH = 3 * STEPS * STEPS;

/**
 * The surfels in an order of which any prefix is a sample that favours rare directions. A yard is mostly
 * ground, but it is the few walls that place a scan on it.
 */
export function balancedOrder(surfels: Surfels): Uint32Array {
  const classes = new Uint8Array(surfels.count);
  const populations = new Float64Array(ROUGH + 1);
  for (let surfel = 0; surfel < surfels.count; surfel++) {
    classes[surfel] = surfels.planar[surfel] ? directionClass(surfels.normals, surfel) : ROUGH;
    populations[classes[surfel]]++;
  }
  // Rough surfels are worth no more than the commonest kind, and a handful of stray normals no more than a few.
  populations[ROUGH] = surfels.count;
  const weights = populations.map((population) => 1 / Math.sqrt(population + surfels.count / 50));
  return weightedOrder(new Float32Array(classes).map((kind) => weights[kind]));
}

/** The cell of a cube's face that the normal, or its opposite, points through. */
function directionClass(normals: Float32Array, surfel: number): number {
  const first = 3 * surfel;
  let face = Math.abs(normals[first]) > Math.abs(normals[first + 1]) ? 0 : 1;
  if (Math.abs(normals[first + 2]) > Math.abs(normals[first + face])) face = 2;
  const across = stepOf(normals[first + ((face + 1) % 3)] / normals[first + face]);
  const along = stepOf(normals[first + ((face + 2) % 3)] / normals[first + face]);
  return (face * STEPS + across) * STEPS + along;
}

function stepOf(slope: number): number {
  return Math.min(STEPS - 1, Math.floor(((slope + 1) * STEPS) / 2));
}
