import { risingOrder } from '../../../cloud/sampling.ts';
import { beginWork } from '../../../kernels/machine.ts';
import type { Keypoints } from './keypoints.ts';

export interface Match {
  readonly source: number;
  readonly target: number;
}

/** Pairs each of the `wanted` most unusual descriptors of either scan with its nearest in the other. */
export function matchDescriptors(source: Keypoints, target: Keypoints, wanted: number): Match[] {
  if (source.count === 0 || target.count === 0) return [];
  const forward = nearestOfUnusual(source, target, wanted);
  const backward = [...nearestOfUnusual(target, source, wanted)].filter(
    ([own, other]) => forward.get(other) !== own,
  );
  return [
    ...[...forward].map(([own, other]) => ({ source: own, target: other })),
    ...backward.map(([own, other]) => ({ source: other, target: own })),
  ];
}

function nearestOfUnusual(own: Keypoints, other: Keypoints, wanted: number): Map<number, number> {
  const unusual = mostUnusual(own, wanted);
  const machine = beginWork();
  const [from, among] = [own, other].map(({ descriptors }) => machine.put(descriptors));
  return new Map(
    Array.from(unusual, (index) => [
      index,
      machine.kernels.nearestDescriptor(from, index, among, other.count),
    ]),
  );
}

/** Flat ground looks the same everywhere, so the descriptors with few close likenesses are the useful ones. */
function mostUnusual({ descriptors, count }: Keypoints, wanted: number): Uint32Array {
  const machine = beginWork();
  const likeness = machine.kernels.measureLikeness(machine.put(descriptors), count);
  return risingOrder(machine.view(Float32Array, likeness, count).slice()).subarray(0, wanted);
}
