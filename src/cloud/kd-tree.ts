import { beginWork } from '../kernels/machine.ts';

/** A k-d tree with a copy of its points, as plain data. Only the kernels read it (kernels/assembly/kd-tree.ts). */
export interface KdTree {
  readonly count: number;
  readonly bytes: Uint8Array;
}

export function buildKdTree(positions: Float32Array): KdTree {
  const machine = beginWork();
  const count = positions.length / 3;
  const tree = machine.kernels.buildTree(machine.put(positions), count);
  return { count, bytes: machine.take(Uint8Array, tree, machine.kernels.treeBytes(tree)) };
}

/** The points' indices in an order in which neighbours in space are mostly neighbours in the list. */
export function leafOrder({ count, bytes }: KdTree): Uint32Array {
  const machine = beginWork();
  return machine.take(Uint32Array, machine.kernels.listLeaves(machine.put(bytes)), count);
}
