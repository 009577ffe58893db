// What the target finder tells its callers. All of it is plain JSON, in metres.
import type { Matrix3 } from '../../math/rotation.ts';
import { distance, type Vector3 } from '../../math/vector.ts';
import type { TargetParameters } from './target-settings.ts';

/** A sphere of known radius, measured in one scan. */
export interface MeasuredSphere {
  /** In the scan's stored coordinates. */
  readonly center: Vector3;
  readonly radius: number;
  /** How many points the fit used, and their root mean square distance from the sphere. */
  readonly points: number;
  readonly rms: number;
  /** Of the centre, along the stored axes. */
  readonly covariance: Matrix3;
  /** The root of the covariance's trace. */
  readonly sigma: number;
  /** From the scanner; null if nobody knows where that stood. */
  readonly range: number | null;
  readonly beyondReliableRange: boolean;
}

export interface Target extends MeasuredSphere {
  /** Unique within its scan. Links know a target by it, so a new name breaks nothing. */
  readonly id: number;
  readonly name: string;
}

/** One size of target that a scan was searched for. */
export interface TargetSearch {
  /** As used, whether derived or overridden. */
  readonly parameters: TargetParameters;
  /** Half the range at which the radius spans one step of the scanner: the paper's r_max / 2. */
  readonly reliableRange: number;
}

export interface ScanTargets {
  /** The best fitted first. */
  readonly spheres: readonly Target[];
  /** Empty if the scan could not be searched. */
  readonly searches: readonly TargetSearch[];
  /** What the user should know or do next, in whole sentences. */
  readonly notes: readonly string[];
  /** Of `TargetSettings`, for the matcher. */
  readonly distanceTolerance?: number;
  readonly knownDistances?: readonly number[];
}

export function asTarget(sphere: MeasuredSphere, id: number, name = `T${id}`): Target {
  return { id, name, ...sphere };
}

/** The target that holds a place in stored coordinates. */
export function targetAt(targets: ScanTargets | undefined, place: Vector3): Target | undefined {
  return targets?.spheres.find(({ center, radius }) => distance(center, place) < radius);
}

/** With one more target, which replaces any that it overlaps and takes over its id and name. */
export function withTarget(targets: ScanTargets, sphere: MeasuredSphere, name?: string): ScanTargets {
  const { spheres } = targets;
  const same = targetAt(targets, sphere.center);
  if (same)
    return { ...targets, spheres: spheres.map((old) => (old === same ? { ...old, ...sphere } : old)) };
  const id = Math.max(0, ...spheres.map((target) => target.id)) + 1;
  return { ...targets, spheres: [...spheres, asTarget(sphere, id, name)] };
}

export function withoutTarget(targets: ScanTargets, id: number): ScanTargets {
  return { ...targets, spheres: targets.spheres.filter((target) => target.id !== id) };
}
