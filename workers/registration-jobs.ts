import type { Scan } from '../src/cloud/scan.ts';
import { coordinatesOf, WORKING_POINTS } from '../src/cloud/scan-sample.ts';
import { findObjects, type ScanObject } from '../src/features/detection/scan-objects.ts';
import { labelSegments, type PreparedScan, prepareScan } from '../src/features/prepare-scan.ts';
import type { SegmentationSettings } from '../src/features/segmentation-settings.ts';
import type { Pose } from '../src/math/pose.ts';
import type { Progress } from '../src/math/progress.ts';
import type { Matrix3 } from '../src/math/rotation.ts';
import type { Vector3 } from '../src/math/vector.ts';
import { assessPose, classifyPoints } from '../src/registration/corrections/assess.ts';
import { nextFit } from '../src/registration/corrections/next-fit.ts';
import {
  listRotations,
  type RotationOption,
  solveRotation,
} from '../src/registration/corrections/rotations.ts';
import { snapPose } from '../src/registration/corrections/snap.ts';
import type { ScanPair } from '../src/registration/frames.ts';
import type { Assessment, Candidate, PairResult } from '../src/registration/link.ts';
import type { RegisterOptions } from '../src/registration/methods.ts';
import { listRoles, type RoleList } from '../src/registration/network/link-roles.ts';
import { type Glance, glanceAt, revealLink } from '../src/registration/network/reveal.ts';
import {
  type Hint,
  type Looks,
  looksOf,
  type RankedPair,
  rankPairs,
} from '../src/registration/network/shortlist.ts';
import type { Network, Station, Survey, SurveyLink } from '../src/registration/network/survey.ts';
import {
  type AdjustedSurvey,
  adjustSurvey,
  type SurveyScan,
} from '../src/registration/objects/adjust-survey.ts';
import {
  compareOutlines,
  type Outline,
  type OutlineMatches,
  outlineOf,
} from '../src/registration/outline.ts';
import { beginPair, finishPair } from '../src/registration/register-pair.ts';
import { withImagePoints, withPointsIfNeeded } from './pair-points.ts';
import { loadPoints } from './scan-points.ts';

/** `transform` takes the source's stored coordinates into the target's. */
interface PosedPair extends ScanPair {
  readonly transform: Pose;
}

export const registrationJobs = {
  async prepare(
    { scan, settings }: { scan: Scan; settings?: SegmentationSettings },
    progress: Progress,
  ): Promise<PreparedScan> {
    return {
      ...prepareScan(await loadPoints(coordinatesOf(scan), WORKING_POINTS), settings, progress),
      scan,
    };
  },

  labelSegments: (input: { scan: PreparedScan; positions: Float32Array }): Int32Array =>
    labelSegments(input.scan, input.positions),

  outline: async (input: { scan: PreparedScan }): Promise<Outline> =>
    outlineOf(await withImagePoints(input.scan)),

  findObjects: async (
    { scan: prepared }: { scan: PreparedScan },
    progress: Progress,
  ): Promise<ScanObject[]> =>
    findObjects(
      { ...prepared, scan: await loadPoints(coordinatesOf(prepared.scan), WORKING_POINTS) },
      progress,
    ),

  /** `isHard` says that the quick stage will not do, which spares a second start for want of the points. */
  beginPair: (
    input: ScanPair & { options: RegisterOptions; isHard?: boolean },
    progress: Progress,
  ): Promise<PairResult> =>
    withPointsIfNeeded(input, (pair) => beginPair(pair, input.options, progress), input.isHard),

  finishPair: (input: ScanPair & { begun: PairResult; options: RegisterOptions }): PairResult =>
    finishPair(input, input.begun, input.options),

  adjustSurvey: (
    input: { scans: readonly SurveyScan[]; links: readonly SurveyLink[] },
    progress: Progress,
  ): AdjustedSurvey | null => adjustSurvey(input.scans, input.links, progress),

  // Loaded on demand, as the command line adjusts on its main thread.
  solveNetwork: async (survey: Survey): Promise<Network> =>
    (await import('../src/registration/network/solve-network.ts')).solveNetwork(survey),

  listRoles: (input: { ids: readonly number[]; links: readonly SurveyLink[] }): RoleList =>
    listRoles(input.ids, input.links),

  looks: (input: { scan: PreparedScan }): Looks => looksOf(input.scan),

  rankPairs: (input: { stations: readonly Station[]; hints: readonly Hint[] }): RankedPair[] =>
    rankPairs(input.stations, input.hints),

  glance: (input: PosedPair): Glance => glanceAt(input, input.transform),

  reveal: (input: PosedPair): PairResult | null => revealLink(input, input.transform),

  assess: (input: PosedPair): Assessment => assessPose(input, input.transform),

  snap: (input: PosedPair): Promise<PairResult> =>
    withPointsIfNeeded(input, (pair) => snapPose(pair, input.transform)),

  nextFit: (input: PosedPair & { direction: Vector3 }): Candidate | null =>
    nextFit(input, input.transform, input.direction),

  listRotations: (input: ScanPair & { transform: Pose | null }, progress: Progress): RotationOption[] =>
    listRotations(input, input.transform, progress),

  solveRotation: (input: ScanPair & { rotation: Matrix3 }): PairResult =>
    solveRotation(input, input.rotation),

  classifyPoints: (input: PosedPair & { positions: Float32Array }): Uint8Array =>
    classifyPoints(input, input.transform, input.positions),

  compareOutlines: (input: PosedPair & { outlines: [Outline, Outline] }): OutlineMatches =>
    compareOutlines(input, input.transform, input.outlines),
};
