// The data-free zone of Franaszek, Cheok and Witzgall: a ring about a target in which nothing may stand.
import { indices } from '../../math/selection.ts';
import { cellAt, type ScanImage } from './scan-image.ts';
import type { TargetParameters } from './target-settings.ts';

/** What is asked of the ring about one sphere. */
export interface ClearZone {
  /** A return in the ring blocks it if its range lies between these. A nearer one is of an obstacle. */
  readonly nearest: number;
  readonly farthest: number;
  /** The share of the ring that may be blocked. */
  readonly allowance: number;
}

/** The form of a sphere proves nothing with the first number of points, and all it can with the second. */
const POINTS = { few: 12, many: 50 };
/** A stem takes up the first share of the ring, and a tripod's head or the floor the second. */
const ALLOWANCE = { few: 0.1, many: 0.34 };
/** With few points the zone is this many times deeper, which makes the defaults the paper's 9 R and 3 R. */
const DEEPER = { inFront: 3, behind: 1.5 };

const SPOKES = 16;
const SINES = indices(SPOKES).map((spoke) => Math.sin((2 * Math.PI * spoke) / SPOKES));

/** The fewer `points` a sphere has, the clearer it must stand. `front` is the range of its nearest point. */
export function clearZone(
  { clearanceInFront, clearanceBehind }: TargetParameters,
  front: number,
  points: number,
): ClearZone {
  const doubt = Math.max(0, Math.min(1, (POINTS.many - points) / (POINTS.many - POINTS.few)));
  return {
    nearest: Math.max(0, front - clearanceInFront * (1 + doubt * (DEEPER.inFront - 1))),
    farthest: front + clearanceBehind * (1 + doubt * (DEEPER.behind - 1)),
    allowance: ALLOWANCE.many + doubt * (ALLOWANCE.few - ALLOWANCE.many),
  };
}

/** The share of a sphere that obstacles may hide, if this many of its points are seen. */
export function mostHidden(points: number): number {
  return Math.min(0.75, points / 32);
}

/**
 * A look at sixteen points of the ring, whose radius is `angle`, before anything is fitted. A pipe blocks it
 * on two opposite sides, and would otherwise give a candidate every few centimetres.
 */
export function looksClear(
  image: ScanImage,
  row: number,
  column: number,
  angle: number,
  zone: ClearZone,
): boolean {
  const down = angle / image.rows.steps[column];
  const across = angle / image.columns.steps[row];
  let [spokes, blocked, opposed] = [0, 0, 0];
  for (let spoke = 0; spoke < SPOKES; spoke++) {
    const cosine = SINES[(spoke + SPOKES / 4) % SPOKES];
    const cell = cellAt(image, row + Math.round(down * SINES[spoke]), column + Math.round(across * cosine));
    if (cell < 0 || image.ranges[cell] <= zone.nearest || image.ranges[cell] >= zone.farthest) continue;
    spokes |= 1 << spoke;
    blocked++;
    if (spoke >= SPOKES / 2 && spokes & (1 << (spoke - SPOKES / 2))) opposed++;
  }
  return opposed <= 1 && blocked <= zone.allowance * SPOKES + 1.5;
}
