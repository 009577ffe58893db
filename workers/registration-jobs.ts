import type { Scan } from '../src/cloud/scan.ts';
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
import { type Glance, glanceAt, revealLink } from '../src/registration/network/reveal.ts';
import { type Signature, signatureOf } from '../src/registration/network/signature.ts';
import type { SurveyLink } from '../src/registration/network/survey.ts';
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
import { beginPair, finishPair, type RegisterOptions } from '../src/registration/register-pair.ts';

/** `transform` takes the source's stored coordinates into the target's. */
interface PosedPair extends ScanPair {
  readonly transform: Pose;
}

export const registrationJobs = {
  prepare: (input: { scan: Scan; settings?: SegmentationSettings }, progress: Progress): PreparedScan =>
    prepareScan(input.scan, input.settings, progress),

  labelSegments: (input: { scan: PreparedScan; positions: Float32Array }): Int32Array =>
    labelSegments(input.scan, input.positions),

  outline: (input: { scan: PreparedScan }): Outline => outlineOf(input.scan),

  findObjects: (input: { scan: PreparedScan }, progress: Progress): ScanObject[] =>
    findObjects(input.scan, progress),

  beginPair: (input: ScanPair & { options: RegisterOptions }, progress: Progress): PairResult =>
    beginPair(input, input.options, progress),

  finishPair: (input: ScanPair & { begun: PairResult; options: RegisterOptions }): PairResult =>
    finishPair(input, input.begun, input.options),

  adjustSurvey: (
    input: { scans: readonly SurveyScan[]; links: readonly SurveyLink[] },
    progress: Progress,
  ): AdjustedSurvey | null => adjustSurvey(input.scans, input.links, progress),

  signature: (input: { scan: PreparedScan }): Signature => signatureOf(input.scan),

  glance: (input: PosedPair): Glance => glanceAt(input, input.transform),

  reveal: (input: PosedPair): PairResult | null => revealLink(input, input.transform),

  assess: (input: PosedPair): Assessment => assessPose(input, input.transform),

  snap: (input: PosedPair): PairResult => snapPose(input, input.transform),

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
