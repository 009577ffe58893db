import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';

/**
 * The address of a k-d tree of points that never change, given as x, y, z triples. A tree is built where it is
 * needed: that takes no longer than to copy one, and a survey's trees would be a third of its memory.
 */
export function keepTree(machine: Machine, points: Float32Array): Address {
  return machine.keepAs(points, buildTree);
}

function buildTree(machine: Machine, points: Float32Array): Address {
  return machine.kernels.buildTree(machine.put(points), points.length / 3);
}

/** The points' indices in an order in which neighbours in space are mostly neighbours in the list. */
export function leafOrder(points: Float32Array): Uint32Array {
  const machine = beginWork();
  return machine.take(Uint32Array, machine.kernels.listLeaves(buildTree(machine, points)), points.length / 3);
}
