import type { PreparedScan } from '../../features/prepare-scan.ts';
import { type Pose, poseThrough } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import {
  angleBetweenRotations,
  frameFromDirections,
  type Matrix3,
  multiply,
  NO_ROTATION,
  rotate,
} from '../../math/rotation.ts';
import { best } from '../../math/selection.ts';
import { DEGREE, dot, perpendicular } from '../../math/vector.ts';
import { distinctPoses, type ScanPair } from '../frames.ts';
import { rankByDuels } from '../judge/duel.ts';
import { Hearing } from '../judge/evidence.ts';
import { CLOSER_LOOK, type Contender, FINAL, hear, propose, screen } from '../judge/shortlist.ts';
import type { Candidate, PairResult } from '../link.ts';
import { TranslationSearch } from '../matchers/axes/translations.ts';
import { rotationsBetween } from '../matchers/axis-rotations.ts';
import { linePoses } from '../matchers/lines/line-translations.ts';
import { candidateOf } from '../pair-result.ts';
import { resultOfChoice } from './snap.ts';

export interface RotationOption {
  readonly rotation: Matrix3;
  readonly plausible: boolean;
  /** Its best translations, best first; never empty. */
  readonly candidates: readonly Candidate[];
}

const MOST_TRANSLATIONS = 6;
/** A rotation is plausible if it scores this share of the best one. */
const PLAUSIBLE = 0.3;
/** A translation that settles further round than this has become another rotation. */
const SAME_ROTATION = 10 * DEGREE;

/** The 24 ways to lay the scans' axes on each other, best first. `transform` is the present pose, if any. */
export function listRotations(
  pair: ScanPair,
  transform: Pose | null,
  progress: Progress = ignoreProgress,
): RotationOption[] {
  const targetFrame = frameOf(pair.target);
  const hearing = new Hearing(pair);
  const search = new TranslationSearch(pair, targetFrame);
  const rotations = rotationsBetween(sourceFrameFor(pair, targetFrame, transform), targetFrame);
  const options = rotations.map((rotation, index) => {
    progress(index / rotations.length, 'Trying the rotations');
    // Most scanners stand upright, so those rotations get the closer look.
    const found = translationsFor(hearing, search, rotation, staysUpright(pair, rotation) ? 0.5 : 0.1);
    return {
      rotation,
      candidates: found.map((contender) => candidateOf(hearing, contender, contender.method)),
    };
  });
  const ranked = best(options, ({ candidates }) => candidates[0].score);
  const highest = ranked[0].candidates[0].score;
  return ranked.map((option) => ({
    ...option,
    plausible: option.candidates[0].score >= PLAUSIBLE * highest,
  }));
}

/** Solves the translation anew for a rotation that the user picked, and refines it. */
export function solveRotation(pair: ScanPair, rotation: Matrix3): PairResult {
  const hearing = new Hearing(pair);
  const found = translationsFor(hearing, new TranslationSearch(pair, frameOf(pair.target)), rotation, 1);
  const heard = found.map((contender) => hear(hearing, contender, FINAL));
  return resultOfChoice(pair, rankByDuels(best(heard, ({ score }) => score)));
}

function translationsFor(
  hearing: Hearing,
  search: TranslationSearch,
  rotation: Matrix3,
  effort: number,
): Contender[] {
  const { pair } = hearing;
  const proposals = [
    ...search.poses(rotation, Math.ceil(20 * effort)).map((pose) => propose(pose, 'axes')),
    ...linePoses(pair, rotation, 80).map(({ pose }) => propose(pose, 'lines')),
  ];
  const found = screen(hearing, proposals, effort).filter(
    ({ pose }) => angleBetweenRotations(pose.rotation, rotation) < SAME_ROTATION,
  );
  if (found.length > 0)
    return distinctPoses(
      pair,
      best(found, ({ score }) => score),
      MOST_TRANSLATIONS,
    );
  const centred = poseThrough(rotation, pair.source.centre, pair.target.centre);
  return [{ ...propose(centred, 'manual'), ...hearing.gather(centred, CLOSER_LOOK.samples) }];
}

/** A scan without axes of its own can still be turned about its vertical. */
function frameOf({ axes, up }: PreparedScan): Matrix3 {
  return axes ?? frameFromDirections(up, perpendicular(up));
}

/** The source's frame that the present pose lays on the target's, so that the present rotation is among the 24. */
function sourceFrameFor({ source }: ScanPair, targetFrame: Matrix3, transform: Pose | null): Matrix3 {
  if (!transform) return frameOf(source);
  const carried = multiply(targetFrame, transform.rotation);
  const isLaidOn = (frame: Matrix3): boolean =>
    rotationsBetween(frame, carried).some((turn) => angleBetweenRotations(turn, NO_ROTATION) < SAME_ROTATION);
  return source.frames.find(isLaidOn) ?? (source.axes && source.frames.length === 1 ? source.axes : carried);
}

function staysUpright({ source, target }: ScanPair, rotation: Matrix3): boolean {
  return dot(rotate(rotation, source.up), target.up) > Math.SQRT1_2;
}
