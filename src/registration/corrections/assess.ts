import { surfelsOf } from '../../features/prepare-scan.ts';
import { AGREES, TOUCHES, UNKNOWN } from '../../kernels/testimony.ts';
import type { Pose } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { fromStored, type ScanPair } from '../frames.ts';
import { Hearing } from '../judge/evidence.ts';
import { settle } from '../judge/settle.ts';
import { CLOSER_LOOK } from '../judge/shortlist.ts';
import type { Assessment } from '../link.ts';

const LIVE_SAMPLES = 5000;

/** How a pose fits just as it stands. Quick enough to follow a drag. */
export function assessPose(pair: ScanPair, transform: Pose): Assessment {
  const pose = fromStored(pair, transform);
  const hearing = hearingNear(pair, pose);
  const { conflict, score } = hearing.gather(pose, LIVE_SAMPLES);
  return { overlap: hearing.overlap(pose), conflict, score };
}

/** For each of the source's points, given as in `Scan.positions`: 0 unknown, 1 agrees, 2 conflicts. */
export function classifyPoints(pair: ScanPair, transform: Pose, positions: Float32Array): Uint8Array {
  const pose = fromStored(pair, transform);
  const { each } = hearingNear(pair, pose).forward.testify(
    pose,
    Uint32Array.from(indices(pair.source.surfels.count)),
  );
  const surfels = surfelsOf(pair.source, positions);
  const classes = sharedArray(Uint8Array, surfels.length);
  for (let index = 0; index < classes.length; index++) {
    const testimony = surfels[index] < 0 ? UNKNOWN : each[surfels[index]];
    classes[index] = testimony === TOUCHES ? AGREES : testimony;
  }
  return classes;
}

/** A pose that is slightly off must not widen its own tolerance, so the nearest fit sets it. */
export function hearingNear(pair: ScanPair, pose: Pose): Hearing {
  const hearing = new Hearing(pair);
  return hearing.adaptedTo(settle(hearing.pair, pose, CLOSER_LOOK.settling));
}
