import { weightedOrder } from './sampling.ts';
import type { Surfels } from './surfels.ts';

const STEPS = 3;
const ROUGH = 3 * STEPS * STEPS;

/**
 * The surfels in an order of which any prefix is a sample that favours rare directions. A yard is mostly
 * ground, but it is the few walls that place a scan on it.
 */
export function balancedOrder(surfels: Surfels): Uint32Array {
  const classes = Uint8Array.from({ length: surfels.count }, (_, surfel) => directionClass(surfels, surfel));
  const populations = new Float64Array(ROUGH + 1);
  for (const kind of classes) populations[kind]++;
  // Rough surfels are worth no more than the commonest kind, and a handful of stray normals no more than a few.
  populations[ROUGH] = surfels.count;
  const weights = populations.map((population) => 1 / Math.sqrt(population + surfels.count / 50));
  return weightedOrder(Float32Array.from(classes, (kind) => weights[kind]));
}

/** The cell of a cube's face that the normal, or its opposite, points through. */
function directionClass({ normals, planar }: Surfels, surfel: number): number {
  if (!planar[surfel]) return ROUGH;
  const part = (axis: number): number => normals[3 * surfel + (axis % 3)];
  let face = Math.abs(part(0)) > Math.abs(part(1)) ? 0 : 1;
  if (Math.abs(part(2)) > Math.abs(part(face))) face = 2;
  const step = (axis: number): number =>
    Math.min(STEPS - 1, Math.floor(((part(axis) / part(face) + 1) * STEPS) / 2));
  return (face * STEPS + step(face + 1)) * STEPS + step(face + 2);
}
