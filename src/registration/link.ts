// What registration tells its callers. Lengths are metres. Every `transform` takes the source scan's
// stored coordinates into the target scan's.
import type { Pose } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';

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

/** The outcome of least squares surface matching. */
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
}

/** How well the two scans' lines and planes meet at one pose. */
export interface LineFit {
  readonly matchingLines: number;
  /** The mean distance between the planes of the matching lines; null if there are none. */
  readonly planeDistance: number | null;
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
}

/** A registered pair within a survey: `from` is the source and `to` the target. */
export interface Link<Id = number> extends PairResult {
  readonly from: Id;
  readonly to: Id;
}
