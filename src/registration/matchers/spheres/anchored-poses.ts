// One or two common targets fix a part of the pose, and the scene's planes and axes the rest.
import type { Plane } from '../../../features/planes.ts';
import type { PreparedScan } from '../../../features/prepare-scan.ts';
import { type Pose, poseThrough } from '../../../math/pose.ts';
import { frameFromDirections, type Matrix3, rotate, rotationBetweenFrames } from '../../../math/rotation.ts';
import { best, distinct, pairsOf } from '../../../math/selection.ts';
import { angleBetween, DEGREE, dot, midpoint, scale, subtract, type Vector3 } from '../../../math/vector.ts';
import { distinctPoses, resolutionOf, type ScanPair } from '../../frames.ts';
import { isSameSize, type TargetPair, type TargetSets } from '../../targets/target-pairs.ts';
import { axisRotations } from '../axis-rotations.ts';
import { chanceOf } from './chance.ts';
import { type Baseline, matchBaselines } from './layouts.ts';

const MOST_BASELINES = 40;
const MOST_ANCHORS = 100;
const MOST_PLANES = 12;
const MOST_POSES = 500;
const SAME_ANGLE = 2 * DEGREE;
/** Two directions closer to parallel than this fix no rotation. */
const LEAST_ANGLE = 15 * DEGREE;

/** Between local coordinates: those from two targets first, and upright ones before the rest. */
export function anchoredPoses(pair: ScanPair, sets: TargetSets): Pose[] {
  const baselines = best(matchBaselines(sets), (baseline) => -chanceOf(sets, baseline), MOST_BASELINES);
  const anchors = best(
    sets.source.spheres.flatMap((source) =>
      sets.target.spheres
        .filter((target) => isSameSize(source, target))
        .map((target) => ({ source, target })),
    ),
    ({ source, target }) => -source.sigma - target.sigma,
    MOST_ANCHORS,
  );
  const directions = [pair.source, pair.target].map(sceneDirections);
  const planes = [pair.source, pair.target].map((scan) => best(scan.planes, ({ area }) => area, MOST_PLANES));
  const rotations = axisRotations(pair).map(({ rotation }) => rotation);
  const poses = [
    ...baselines.flatMap((baseline) => rolledPoses(pair, baseline, directions)),
    ...anchors.flatMap((anchor) => {
      const [from, to] = localCentres(pair, anchor);
      return [...planeRotations(pair, from, to, planes), ...rotations].map((rotation) =>
        poseThrough(rotation, from, to),
      );
    }),
  ];
  const isUpright = ({ rotation }: Pose): number =>
    Number(dot(rotate(rotation, pair.source.up), pair.target.up) > Math.SQRT1_2);
  return distinctPoses(
    pair,
    best(poses, isUpright).map((pose) => ({ pose })),
    MOST_POSES,
    0.5,
  ).map(({ pose }) => pose);
}

function localCentres({ source, target }: ScanPair, pair: TargetPair): [Vector3, Vector3] {
  return [subtract(pair.source.center, source.origin), subtract(pair.target.center, target.origin)];
}

/** Of both signs, since the two scans may see opposite walls. */
function sceneDirections({ planes, frames, up }: PreparedScan): Vector3[] {
  const normals = best(planes, ({ area }) => area, MOST_PLANES).map(({ normal }) => normal);
  const lines = distinct(
    [...frames.flat(), ...normals, up],
    (a, b) => Math.abs(dot(a, b)) > Math.cos(SAME_ANGLE),
  );
  return lines.flatMap((direction) => [direction, scale(direction, -1)]);
}

/** Two targets leave the roll about their line, which any direction of the scene across that line fixes. */
function rolledPoses(
  pair: ScanPair,
  baseline: Baseline,
  [sourceDirections, targetDirections]: Vector3[][],
): Pose[] {
  const [[firstFrom, firstTo], [secondFrom, secondTo]] = baseline.map((end) => localCentres(pair, end));
  const [sourceLine, targetLine] = [subtract(secondFrom, firstFrom), subtract(secondTo, firstTo)];
  return sourceDirections.flatMap((own) =>
    targetDirections
      .flatMap((other) => rotationFrom([sourceLine, own], [targetLine, other]))
      .map((rotation) => poseThrough(rotation, midpoint(firstFrom, secondFrom), midpoint(firstTo, secondTo))),
  );
}

/** From two planes that are as far from the target in one scan as in the other. They need not be square. */
function planeRotations(
  pair: ScanPair,
  from: Vector3,
  to: Vector3,
  [sourcePlanes, targetPlanes]: Plane[][],
): Matrix3[] {
  const height = (point: Vector3, { centroid, normal }: Plane): number =>
    dot(subtract(point, centroid), normal);
  const matches = sourcePlanes.flatMap((own) =>
    targetPlanes
      .filter((other) => Math.abs(height(from, own) - height(to, other)) < resolutionOf(pair) / 2)
      .map((other) => [own.normal, other.normal]),
  );
  return pairsOf(matches).flatMap(([first, second]) =>
    rotationFrom([first[0], second[0]], [first[1], second[1]]),
  );
}

/** The rotation that lays two directions on two others, if they enclose the same, usable angle. */
function rotationFrom(source: [Vector3, Vector3], target: [Vector3, Vector3]): Matrix3[] {
  const angle = angleBetween(...source);
  if (Math.abs(angle - angleBetween(...target)) > SAME_ANGLE || Math.sin(angle) < Math.sin(LEAST_ANGLE))
    return [];
  return [rotationBetweenFrames(frameFromDirections(...source), frameFromDirections(...target))];
}
