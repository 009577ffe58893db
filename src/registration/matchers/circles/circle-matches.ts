import type { Circle } from '../../../features/circles/circle.ts';
import { type Pose, poseThrough, transformPoint } from '../../../math/pose.ts';
import { type Correspondence, fitRotation } from '../../../math/rigid-fit.ts';
import { rotate } from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import {
  addScaled,
  angleBetween,
  DEGREE,
  distance,
  dot,
  length,
  reject,
  scale,
  subtract,
  ZERO,
} from '../../../math/vector.ts';

/** A circle of each scan, taken for the same one. */
export interface CircleMatch {
  readonly source: Circle;
  readonly target: Circle;
  /** Of the two circles in their lists. */
  readonly indices: [source: number, target: number];
  /** By how much their radii and centres may differ, in metres, and their normals, in radians. */
  readonly lengthTolerance: number;
  readonly angleTolerance: number;
}

/** Normals closer than this count as parallel: between them they would fix the third axis poorly. */
const PARALLEL = 15 * DEGREE;

/** Two stations may see different parts of a face that is not quite flat. */
const WARP = 2 * DEGREE;

/** A centre is known to within a grain from a whole circle, and less well from a short arc. */
function lengthError({ grain, arc }: Circle): number {
  return (grain * 2 * Math.PI) / arc;
}

function angleError(circle: Circle): number {
  return ((circle.hasFace ? 0.05 : 2) * lengthError(circle)) / circle.radius;
}

/** Every circle of the source with every circle of the target that has its radius (conditions 1 and 2). */
export function matchesByRadius(sources: readonly Circle[], targets: readonly Circle[]): CircleMatch[] {
  return sources.flatMap((source, sourceIndex) =>
    targets.flatMap((target, targetIndex): CircleMatch | [] => {
      const lengthTolerance = lengthError(source) + lengthError(target);
      if (Math.abs(source.radius - target.radius) > lengthTolerance) return [];
      const angleTolerance = WARP + angleError(source) + angleError(target);
      return { source, target, indices: [sourceIndex, targetIndex], lengthTolerance, angleTolerance };
    }),
  );
}

/**
 * Whether two circles of the source lie to each other as their matches do in the target: in the distance
 * of their centres and the angle of their normals (conditions 3 and 4), and in each one's height over
 * the other's plane.
 */
export function areConsistent(a: CircleMatch, b: CircleMatch): boolean {
  if (a.source === b.source || a.target === b.target) return false;
  const lengthTolerance = Math.hypot(a.lengthTolerance, b.lengthTolerance);
  const inSource = subtract(b.source.center, a.source.center);
  const inTarget = subtract(b.target.center, a.target.center);
  if (Math.abs(length(inSource) - length(inTarget)) > lengthTolerance) return false;
  const turn =
    angleBetween(a.source.normal, b.source.normal) - angleBetween(a.target.normal, b.target.normal);
  return (
    Math.abs(turn) < a.angleTolerance + b.angleTolerance &&
    [a, b].every(
      ({ source, target, angleTolerance }) =>
        Math.abs(dot(inSource, source.normal) - dot(inTarget, target.normal)) <
        lengthTolerance + angleTolerance * length(inSource),
    )
  );
}

/**
 * Normals that are not parallel fix the rotation themselves. Parallel ones need the line between the
 * centres too, and if that runs along them, the circles share an axis about which a scan could still turn.
 */
export function fixesPose(a: CircleMatch, b: CircleMatch): boolean {
  if (Math.abs(dot(a.source.normal, b.source.normal)) < Math.cos(PARALLEL)) return true;
  const sideways = length(reject(subtract(b.source.center, a.source.center), a.source.normal));
  return sideways * Math.tan(PARALLEL) > a.lengthTolerance + b.lengthTolerance;
}

/** Fits normals and centres together, each weighed by its precision, which serves both cases above. */
export function poseFromMatches(matches: readonly CircleMatch[]): Pose {
  const weightSum = sum(matches.map(({ lengthTolerance }) => lengthTolerance ** -2));
  const [sourceMean, targetMean] = (['source', 'target'] as const).map((side) =>
    matches.reduce(
      (mean, match) => addScaled(mean, match[side].center, match.lengthTolerance ** -2 / weightSum),
      ZERO,
    ),
  );
  const vectors = matches.flatMap(({ source, target, lengthTolerance }): Correspondence[] => {
    const normalWeight = 1 / (angleError(source) + angleError(target));
    return [
      { source: scale(source.normal, normalWeight), target: scale(target.normal, normalWeight) },
      {
        source: scale(subtract(source.center, sourceMean), 1 / lengthTolerance),
        target: scale(subtract(target.center, targetMean), 1 / lengthTolerance),
      },
    ];
  });
  return poseThrough(fitRotation(vectors), sourceMean, targetMean);
}

/** The matches that a pose brings together, closest first, with each circle in one at most. */
export function matchesUnder(targetFromSource: Pose, matches: readonly CircleMatch[]): CircleMatch[] {
  const close: { match: CircleMatch; gap: number }[] = [];
  for (const match of matches) {
    const { source, target } = match;
    const gap = distance(transformPoint(targetFromSource, source.center), target.center);
    if (gap > 1.5 * match.lengthTolerance) continue;
    const turn = angleBetween(rotate(targetFromSource.rotation, source.normal), target.normal);
    if (turn < 1.5 * match.angleTolerance) close.push({ match, gap });
  }
  return distinct(
    best(close, ({ gap }) => -gap).map(({ match }) => match),
    (a, b) => a.source === b.source || a.target === b.target,
  );
}
