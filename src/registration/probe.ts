// What the kernels need to carry one scan's surfels into another scan.
import { keepSurface } from '../cloud/keep-surface.ts';
import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';
import { NormalEquations } from '../math/normal-equations.ts';
import type { Pose } from '../math/pose.ts';
import type { ScanPair } from './frames.ts';

/** Sets the kernels up to carry the `asked` surfels of the source into the target. */
export function putProbe(
  machine: Machine,
  { source, target }: ScanPair,
  pose: Pose,
  asked: Uint32Array,
): Address {
  return machine.kernels.createProbe(
    keepSurface(machine, source),
    keepSurface(machine, target),
    machine.putTransform(pose.rotation, pose.translation),
    machine.put(asked),
    asked.length,
  );
}

/** The height of each asked surfel over the nearest of the target within `reach`; NaN unless that faces its way. */
export function heightsOver(
  pair: ScanPair,
  pose: Pose,
  asked: Uint32Array,
  reach: number,
  leastAlignment: number,
): Float32Array {
  const machine = beginWork();
  const heights = machine.kernels.measureHeights(putProbe(machine, pair, pose, asked), reach, leastAlignment);
  return machine.view(Float32Array, heights, asked.length).slice();
}

/** Reads a kernel's `MotionSums`, whose parameters are those of a `MotionBasis`. */
export function takeEquations(machine: Machine, sums: Address): NormalEquations {
  const floats = machine.allFloats();
  const start = sums / 4;
  const equations = new NormalEquations(6);
  for (let row = 0; row < 6; row++) {
    equations.gradient[row] = floats[start + 8 * row + 7];
    for (let column = row; column < 6; column++)
      equations.upperTriangle[6 * row + column] = floats[start + 8 * row + column + Number(column >= 3)];
  }
  equations.observations = floats[start + 48];
  return equations;
}
