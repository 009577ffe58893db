// What registration tells its callers. Lengths are metres. Every `transform` takes the source scan's
// stored coordinates into the target scan's.
import type { Pose } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';
import type { MatchDetails } from './surface-matching/match-details.ts';

export type Verdict = 'confident' | 'ambiguous' | 'unplaced';

/** The judge's view of one pose. */
export interface Assessment {
  /** The share of the smaller scan's surface that lies on the other scan, from 0 to 1. */
  readonly overlap: number;
  /** Of the surface that both scanners should have seen, the share that one of them saw through. */
  readonly conflict: number;
  /** From 0 to 1: high for much agreement and little conflict. */
  readonly score: number;
}

export interface Candidate extends Assessment {
  readonly transform: Pose;
  /** The matcher that proposed it. */
  readonly method: string;
}

/** The outcome of least squares surface matching. Where targets alone gave the pose, it is of their centres. */
export interface Precision {
  /** Root mean square distance of the matched points from the other scan's surface. */
  readonly rms: number;
  /** Standard deviation of a distance of unit weight. */
  readonly sigmaNaught: number;
  readonly observations: number;
  readonly iterations: number;
  /**
   * 6x6, of a small motion along the target's axes: a turn about `pivot` (radians), then a shift.
   * Null where the surfaces leave some motion undetermined.
   */
  readonly covariance: number[][] | null;
  /** In the target's stored coordinates. */
  readonly pivot: Vector3;
  /** Absent where no surfaces were matched. */
  readonly details?: MatchDetails;
}

/** What a network needs to know of a link beyond its poses. */
export interface Footing {
  /** The middle of the shared surface, in the target's stored coordinates. */
  readonly centre: Vector3;
  /** The smallest feature that both scans resolve. */
  readonly resolution: number;
  /** Whether the first candidate would be confident if it had no rivals. */
  readonly sound: boolean;
  /** As in `SurfaceSolution`. */
  readonly firm?: boolean;
}

/** How well the two scans' lines and planes meet at one pose. */
export interface LineFit {
  readonly matchingLines: number;
  /** The mean distance between the planes of the matching lines; null if there are none. */
  readonly planeDistance: number | null;
}

/** One sphere target as both scans measured it. */
export interface TargetMatch {
  /** Its `id` in each scan. */
  readonly sourceId: number;
  readonly targetId: number;
  /** dx, dy, dz: the source's centre at the link's pose less the target's centre, along the target's axes. */
  readonly residual: Vector3;
  /** False if it disagrees with all the rest, as when it was moved, and so has no say in the pose. */
  readonly used: boolean;
}

/** What surface matching alone made of a link. */
export interface SurfaceSolution {
  readonly transform: Pose;
  readonly precision: Precision;
  /** Whether the shared surfaces hold all six motions. If not, the covariance is too hopeful for the loosest. */
  readonly firm: boolean;
}

/** The part of sphere targets in a link's first candidate. */
export interface LinkTargets {
  readonly matches: readonly TargetMatch[];
  /** Null if the surfaces were not matched, or share too little. */
  readonly surfaces: SurfaceSolution | null;
  /** The verdict rests on this many common targets; 0 if the surfaces alone gave it. */
  readonly needed: number;
  readonly warnings: readonly string[];
}

/** The part of pipes, vessels and planes in a link's first candidate. */
export interface LinkObjects {
  /** How many objects that both scans saw had a say in the pose. */
  readonly common: number;
  /** Kept so that a later adjustment counts the objects only once. Null if the scans share too little surface. */
  readonly surfaces: SurfaceSolution | null;
  /** Whether the pose comes from the adjustment of all scans together, in which loops close by construction. */
  readonly joint: boolean;
}

/** The registration of one pair of scans. */
export interface PairResult {
  readonly verdict: Verdict;
  /** Why, as a sentence or two for the user. */
  readonly reason: string;
  /** Distinct poses, best first. Unless the verdict is `unplaced`, the first is the answer. */
  readonly candidates: readonly Candidate[];
  /** Of the first candidate; null when it was not refined. */
  readonly precision: Precision | null;
  /** Of the first candidate: as it was proposed, and as it is now. */
  readonly fit?: { readonly before: LineFit; readonly after: LineFit };
  /** Present if both scans carry targets. The first candidate and `precision` then take them in. */
  readonly targets?: LinkTargets;
  /** Present if objects had a say in the pose. `targets.surfaces` then takes them in too. */
  readonly objects?: LinkObjects;
  /** Absent for a pose that was set by hand. */
  readonly footing?: Footing;
}

/** A registered pair within a survey: `from` is the source and `to` the target. */
export interface Link<Id = number> extends PairResult {
  readonly from: Id;
  readonly to: Id;
}
