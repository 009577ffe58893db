// What the network is solved from, and what comes of it. Plain data, in metres. Scans are known by their ids.
import type { Target } from '../../features/targets/target.ts';
import type { Pose } from '../../math/pose.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { Link, Verdict } from '../link.ts';

export interface Station {
  readonly id: number;
  /** The pose that the scan came with. The reference keeps it, unless there is control. */
  readonly filePose: Pose;
  /** Where the scanner stood, or else a point among the scan's own, in stored coordinates. */
  readonly position: Vector3;
  /** Which way is up, roughly, in stored coordinates. */
  readonly up?: Vector3;
  readonly targets?: readonly Target[];
}

export interface SurveyLink extends Link {
  /** The verdict is the user's. It outranks the judge's, and no automatic run replaces the link. */
  readonly byUser?: boolean;
  /** The adjustment must keep the two scans exactly as this link has them. */
  readonly locked?: boolean;
}

/** The same for both directions. */
export function pairKey({ from, to }: Pick<Link, 'from' | 'to'>): string {
  return `${Math.min(from, to)}-${Math.max(from, to)}`;
}

/** The method of a link that was not searched for, but refined from where the other links put its scans. */
export const REVEALED = 'network';

/** One spot of one scan, in its stored coordinates. */
export interface Spot {
  readonly scanId: number;
  readonly point: Vector3;
}

export interface ControlPoint {
  readonly name: string;
  /** In site coordinates: east, north, up. */
  readonly position: Vector3;
  /** Of each coordinate. */
  readonly sigma: number;
  /** A check point is only compared, and has no say in the poses. */
  readonly isCheck: boolean;
  /** Where the user showed it; without this it is looked for among the targets. */
  readonly picked: Spot | null;
}

export interface Survey {
  /** The first is the reference. */
  readonly stations: readonly Station[];
  readonly links: readonly SurveyLink[];
  readonly control?: readonly ControlPoint[];
  /** Keeps control points from tilting the reference scan. */
  readonly keepLevel?: boolean;
}

/** Standard deviations along the project's axes: relative to the reference scan, or to the control. */
export interface PoseSigma {
  /** Metres, at the station. */
  readonly position: Vector3;
  /** Degrees. */
  readonly rotation: Vector3;
  /** 3x3, of the station's position: the source of its error ellipse. */
  readonly covariance: number[][];
}

export interface Placement {
  /** Stored coordinates into the project frame; null if no link leads from the reference to this scan. */
  readonly pose: Pose | null;
  /** `confident` only if sure links lead all the way. */
  readonly verdict: Verdict;
  /** Scans that links join share a group. The reference's is 0. */
  readonly group: number;
  /** Stored coordinates into the frame of its group, which for group 0 is the project frame. */
  readonly poseInGroup: Pose;
  /** Null if the scan is not placed, or hangs on a link that was never refined. */
  readonly sigma: PoseSigma | null;
}

/**
 * - `sure`: confident or accepted, and no loop speaks against it.
 * - `confirmed`: ambiguous by itself, but a loop picks one of its candidates.
 * - `corrected`: a loop shows its best candidate to be wrong, and another to be right.
 * - `wrong`: loops show it to be wrong, and it is left out.
 * - `suspect`: it lies in a loop that does not close, and nothing tells which link is at fault.
 * - `guess`: ambiguous, but the best way there is to place its scan.
 * - `unused`: nothing depends on it.
 */
export type LinkRole = 'sure' | 'confirmed' | 'corrected' | 'wrong' | 'suspect' | 'guess' | 'unused';

/** How far the rest of the network puts a link's scans from where the link does, at the middle of their overlap. */
export interface Misclosure {
  readonly metres: number;
  readonly degrees: number;
}

export interface LinkOutcome {
  readonly link: SurveyLink;
  readonly role: LinkRole;
  /** Which of its candidates the network uses; null if none. */
  readonly candidate: number | null;
  /** Null where no loop checks the link. */
  readonly misclosure: Misclosure | null;
}

/** A target that several scans saw, or that is a control point. */
export interface TiePoint {
  /** In the frame of its group. */
  readonly position: Vector3;
  readonly sightings: readonly {
    readonly scanId: number;
    /** Null for a picked spot. */
    readonly targetId: number | null;
    /** Where this scan puts the point, less `position`. */
    readonly residual: Vector3;
    /** False for a blunder, such as a target that was moved between scans. */
    readonly used: boolean;
  }[];
}

export interface ControlOutcome {
  readonly point: ControlPoint;
  /** The scans' position less the given one; null if the point was not found in them. */
  readonly residual: Vector3 | null;
  /** False for a check point, and for a control point left out as a blunder. */
  readonly used: boolean;
  /** The tie point that it is, as a place in `Network.tiePoints`. */
  readonly tiePoint: number | null;
}

export interface Network {
  readonly scans: ReadonlyMap<number, Placement>;
  /** In the order of the survey's links. */
  readonly links: readonly LinkOutcome[];
  readonly tiePoints: readonly TiePoint[];
  readonly control: readonly ControlOutcome[];
  /** Whether the project frame is the control's. */
  readonly onControl: boolean;
  /** What the user should know about the control, in whole sentences. */
  readonly controlNotes: readonly string[];
  /** Observations beyond those needed to place the reference's group. */
  readonly redundancy: number;
  /** The error of each link, beyond its own covariance, that it takes to explain the misclosures. */
  readonly unexplained: number;
}
