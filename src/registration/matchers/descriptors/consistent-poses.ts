import { beginWork } from '../../../kernels/machine.ts';
import type { Pose } from '../../../math/pose.ts';
import { type Correspondence, fitPose } from '../../../math/rigid-fit.ts';
import { best, indices } from '../../../math/selection.ts';
import { dotWith } from '../../../math/triples.ts';

const MOST_SEEDS = 150;
const CORE_SIZE = 12;

/**
 * Poses from matches of which most are wrong. A rigid motion keeps lengths, so right matches agree in
 * their distances with each other, and share many more such partners than wrong ones do.
 */
export function consistentPoses(matches: readonly Correspondence[], tolerance: number): Pose[] {
  const machine = beginWork();
  const { kernels } = machine;
  const source = new Float32Array(matches.flatMap((match) => match.source));
  const target = new Float32Array(matches.flatMap((match) => match.target));
  const graph = kernels.compareSpans(machine.put(source), machine.put(target), matches.length, tolerance);
  const core = machine.reserve(4 * CORE_SIZE);
  const explained = new Uint8Array(matches.length);
  const found: { pose: Pose; inliers: number }[] = [];
  for (const seed of best(indices(matches.length), (match) => kernels.measurePromise(graph, match))) {
    if (found.length >= MOST_SEEDS) break;
    if (explained[seed]) continue;
    const size = kernels.gatherClique(graph, seed, CORE_SIZE, core);
    if (size < 4) continue;
    let pose = fitPose(Array.from(machine.view(Uint32Array, core, size), (match) => matches[match]));
    const inliers = inliersOf(source, target, pose, 2 * tolerance);
    if (inliers.length >= size) pose = fitPose(inliers.map((match) => matches[match]));
    for (const match of inliers) explained[match] = 1;
    found.push({ pose, inliers: inliers.length });
  }
  return best(found, ({ inliers }) => inliers).map(({ pose }) => pose);
}

function inliersOf(source: Float32Array, target: Float32Array, pose: Pose, reach: number): number[] {
  const { rotation, translation } = pose;
  const inliers: number[] = [];
  for (let match = 0; match < source.length / 3; match++) {
    let squaredGap = 0;
    for (let axis = 0; axis < 3; axis++)
      squaredGap +=
        (dotWith(source, match, rotation[axis]) + translation[axis] - target[3 * match + axis]) ** 2;
    if (squaredGap < reach * reach) inliers.push(match);
  }
  return inliers;
}
