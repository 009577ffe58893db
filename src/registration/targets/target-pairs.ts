// Unlike the rest of registration, targets are worked on in stored coordinates.
import type { ScanTargets, Target } from '../../features/targets/target.ts';
import { parametersFor } from '../../features/targets/target-settings.ts';
import { Moments } from '../../math/moments.ts';
import { type Pose, transformPoint } from '../../math/pose.ts';
import type { Correspondence } from '../../math/rigid-fit.ts';
import { best, distinct } from '../../math/selection.ts';
import { distance, subtract, type Vector3 } from '../../math/vector.ts';
import { type ScanPair, toStored } from '../frames.ts';

/** The targets of a link's two scans. */
export interface TargetSets {
  readonly source: ScanTargets;
  readonly target: ScanTargets;
}

/** One target as each scan measured it. */
export interface TargetPair {
  readonly source: Target;
  readonly target: Target;
}

/** How some targets are spread: standard deviations along their best line, and across it. */
export interface Spread {
  readonly length: number;
  readonly width: number;
  readonly direction: Vector3;
}

/** Null unless both scans were searched for targets. */
export function targetSetsOf({ source, target }: ScanPair): TargetSets | null {
  return source.targets && target.targets ? { source: source.targets, target: target.targets } : null;
}

/** Epsilon for distances from this target. */
export function toleranceOf({ source, target }: TargetSets, { radius }: Target): number {
  return source.distanceTolerance ?? target.distanceTolerance ?? parametersFor(radius).distanceTolerance;
}

export function isSameSize(a: Target, b: Target): boolean {
  return Math.abs(a.radius - b.radius) < 0.1 * a.radius;
}

/** The targets that meet at a transform, each at most once, in the source's order. */
export function pairsAt(sets: TargetSets, transform: Pose, reach = 0): TargetPair[] {
  const near = sets.source.spheres.flatMap((source) => {
    const carried = transformPoint(transform, source.center);
    const limit = Math.max(reach, toleranceOf(sets, source));
    return sets.target.spheres
      .filter((target) => isSameSize(source, target) && distance(carried, target.center) < limit)
      .map((target) => ({ source, target, gap: distance(carried, target.center) }));
  });
  const kept = distinct(
    best(near, ({ gap }) => -gap),
    (a, b) => a.source === b.source || a.target === b.target,
  );
  return near.filter((pair) => kept.includes(pair)).map(({ source, target }) => ({ source, target }));
}

/** The same, for a pose between local coordinates. */
export function pairsAtPose(pair: ScanPair, pose: Pose, reach = 0): TargetPair[] {
  const sets = targetSetsOf(pair);
  return sets ? pairsAt(sets, toStored(pair, pose), reach) : [];
}

export function centresOf(pairs: readonly TargetPair[]): Correspondence[] {
  return pairs.map(({ source, target }) => ({ source: source.center, target: target.center }));
}

export function residualOf({ source, target }: TargetPair, transform: Pose): Vector3 {
  return subtract(transformPoint(transform, source.center), target.center);
}

export function spreadOf(targets: readonly Target[]): Spread {
  const moments = new Moments();
  for (const { center } of targets) moments.add(...subtract(center, targets[0].center));
  const { length, width } = moments.plane();
  return { length, width, direction: moments.longestDirection() };
}

/** Whether the targets alone fix the roll about their best line, to about a quarter of a degree. */
export function fixesRoll(pairs: readonly TargetPair[]): boolean {
  if (pairs.length < 3) return false;
  const sigma = Math.max(...pairs.map(({ source, target }) => Math.hypot(source.sigma, target.sigma)));
  return sigma < 0.0045 * Math.sqrt(3 * pairs.length) * spreadOf(pairs.map(({ target }) => target)).width;
}
