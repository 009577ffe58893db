// Where a photo was taken, from places picked both in it and in the scans.
import type { Solution } from '../../math/least-squares.ts';
import { compose, shift } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { best, distinct, indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { distance, length, normalize, reject, subtract } from '../../math/vector.ts';
import { type Camera, coversImage, type ImageSize, isInImage, type Lens, plainLens } from './camera.ts';
import type { PointPair } from './photo.ts';
import { isSameView, missesOf, refineCamera, resect, UNKNOWNS } from './resection.ts';

export interface OrientationRequest {
  readonly size: ImageSize;
  /** Without one the focal length is found too, and k1 where the pairs show it. */
  readonly lens?: Lens;
  readonly pairs: readonly PointPair[];
}

export interface Orientation {
  readonly camera: Camera;
  /** For each pair, the pixels between its pixel and its point's image, and their root mean square. */
  readonly residuals: readonly number[];
  readonly rms: number;
  /** The indices of pairs that contradict the others. They do not count in the camera or the rms. */
  readonly leftOut: readonly number[];
  /** Standard deviations in metres and in pixels. The second is null where the lens was given. */
  readonly positionSigma: number;
  readonly focalLengthSigma: number | null;
}

export interface OrientationFailure {
  readonly camera: null;
  /** A sentence for the user. */
  readonly reason: string;
}

/** One more than fix a camera, so that a wrong pair shows. */
const LEAST_PAIRS = { withLens: 4, withoutLens: 5 } as const;
const LEAST_PAIRS_FOR_DISTORTION = 8;
/** In pixels. Few pairs can agree better by chance than anyone picks. */
const PICKING_SIGMA = 1;
/** As a share of the image's diagonal: pairs that scatter more are not of the same places. */
const MOST_SCATTER = 0.006;
/** As a share of the range or of the focal length: a camera less sure than this is refused. */
const MOST_SIGMA = 0.05;
/** Variances by which a change must lower the sum of squares: to free k1 or rule out a rival, and to drop a pair. */
const SIGNIFICANT = 12;
const BLUNDER = 50;
/** A wrong pair draws the camera to itself, so it need not fit worst. This many are tried in turn. */
const SUSPECTS = 7;
/** As a share of the points' extent: nearer than this is in one place, or on one line. */
const COINCIDENT = 0.01;

const refuse = (reason: string): OrientationFailure => ({ camera: null, reason });

function sigmaOf({ equations }: Solution<Camera>): number {
  return Math.max(PICKING_SIGMA, equations.sigmaNaught());
}

/** How much lower the second's sum of squares is, in its own variances. */
function gainOver(worse: Solution<Camera>, better: Solution<Camera>): number {
  return (worse.equations.squaredSum - better.equations.squaredSum) / sigmaOf(better) ** 2;
}

function layoutFault(size: ImageSize, pairs: readonly PointPair[], least: number): string | null {
  const stray = pairs.findIndex(
    ({ pixel, point }) => !isInImage(size, pixel) || !point.every(Number.isFinite),
  );
  if (stray >= 0)
    return `Pair ${stray + 1} lies outside the photo or has no point in the scans. Pick it again.`;
  const points = pairs.map(({ point }) => point);
  const spokes = points.map((point) => subtract(point, points[0]));
  const [longest] = best(spokes, length, 1);
  const near = longest ? COINCIDENT * length(longest) : 0;
  const missing = least - distinct(points, (a, b) => distance(a, b) <= near).length;
  if (missing > 0) return `At least ${least} pairs in different places are needed. Pick ${missing} more.`;
  if (spokes.every((spoke) => length(reject(spoke, normalize(longest))) < near))
    return 'The points lie on one line, about which the camera could turn. Pick a pair well away from it.';
  return null;
}

/** The best camera, with k1 where that explains the pairs far better, and its rivals. */
function solve(lens: Lens, pairs: readonly PointPair[], unknowns: number): Solution<Camera>[] {
  const solutions = resect(lens, pairs, unknowns);
  if (!solutions[0] || unknowns === UNKNOWNS.pose || pairs.length < LEAST_PAIRS_FOR_DISTORTION)
    return solutions;
  const bent = refineCamera(solutions[0].state, pairs, UNKNOWNS.distortion);
  return gainOver(solutions[0], bent) > SIGNIFICANT && coversImage(bent.state)
    ? [bent, ...solutions]
    : solutions;
}

export function orientPhoto({ size, lens, pairs }: OrientationRequest): Orientation | OrientationFailure {
  const least = lens ? LEAST_PAIRS.withLens : LEAST_PAIRS.withoutLens;
  const fault = layoutFault(size, pairs, least);
  if (fault) return refuse(fault);
  const middle = meanOf(pairs.map(({ point }) => point));
  const centred = pairs.map(({ pixel, point }) => ({ pixel, point: subtract(point, middle) }));
  const diagonal = Math.hypot(size.width, size.height);
  const leftOut: number[] = [];
  const solveWithout = (dropped: readonly number[]): Solution<Camera>[] =>
    solve(
      lens ?? plainLens(size, diagonal),
      centred.filter((_, index) => !dropped.includes(index)),
      lens ? UNKNOWNS.pose : UNKNOWNS.focalLength,
    );

  let solutions = solveWithout(leftOut);
  // Only pairs that still check each other twice over can outvote one, and none is wrong where all fit well.
  while (
    pairs.length - leftOut.length > least + 1 &&
    (!solutions[0] || solutions[0].equations.squaredSum > BLUNDER)
  ) {
    const misses = solutions[0] ? missesOf(solutions[0].state, centred) : [];
    const kept = indices(pairs.length).filter((index) => !leftOut.includes(index));
    const trials = best(kept, (index) => Math.hypot(...(misses[index] ?? [])), SUSPECTS)
      .map((index) => ({ index, found: solveWithout([...leftOut, index]) }))
      .filter(({ found }) => found.length > 0);
    const [trial] = best(trials, ({ found }) => -found[0].equations.squaredSum, 1);
    if (!trial) break;
    const isHopeless = !solutions[0] || sigmaOf(solutions[0]) > MOST_SCATTER * diagonal;
    const mayDropAnother = isHopeless && 4 * (leftOut.length + 1) <= pairs.length;
    if (!mayDropAnother && solutions[0] && gainOver(solutions[0], trial.found[0]) < BLUNDER) break;
    leftOut.push(trial.index);
    solutions = trial.found;
  }

  const [solution] = solutions;
  if (!solution || sigmaOf(solution) > MOST_SCATTER * diagonal) {
    return refuse(
      'No camera fits these pairs. Check that each marks one place in the photo and in the scans, or pick more, so that the wrong one shows.',
    );
  }
  const { state: camera, equations } = solution;
  const sigma = sigmaOf(solution);
  const cofactors =
    equations.inverse()?.diag() ?? indices(equations.size).map(() => Number.POSITIVE_INFINITY);
  const focalShare = lens ? 0 : sigma * Math.sqrt(cofactors[UNKNOWNS.pose]);
  if (focalShare > MOST_SIGMA)
    return refuse('The pairs do not tell the focal length. Pick some near the camera and some far from it.');
  const positionShare = sigma * Math.sqrt(sum(cofactors.slice(0, UNKNOWNS.pose)));
  const hasRival = solutions.some(
    (other) => !isSameView(camera, other.state) && gainOver(other, solution) < SIGNIFICANT,
  );
  if (hasRival || positionShare > MOST_SIGMA)
    return refuse('The pairs do not fix where the camera stood. Pick some further apart, near and far.');

  const used = pairs.length - leftOut.length;
  return {
    camera: {
      ...camera,
      pose: compose(shift(middle), camera.pose),
      // The mean variance of an adjusted observation is the unknowns' share of that of a measured one.
      sigma: sigma * Math.sqrt(equations.size / (2 * used)),
    },
    residuals: missesOf(camera, centred).map((miss) => Math.hypot(...miss)),
    rms: Math.sqrt(equations.squaredSum / used),
    leftOut: leftOut.toSorted((a, b) => a - b),
    positionSigma: positionShare * length(camera.pose.translation),
    focalLengthSigma: lens ? null : focalShare * camera.focalLength[0],
  };
}
