import { beginWork } from '../kernels/machine.ts';
import type { Surfels } from './surfels.ts';

/**
 * The surfels in an order of which any prefix is a sample that favours rare directions. A yard is mostly
 * ground, but it is the few walls that place a scan on it.
 */
export function balancedOrder({ count, normals, planar }: Surfels): Uint32Array {
  const machine = beginWork();
  const { kernels } = machine;
  const weights = kernels.weighDirections(machine.put(normals), machine.put(planar), count);
  return machine.take(Uint32Array, kernels.drawByWeight(weights, count), count);
}
