// The tools of the Review step: the gallery, nudging and point pairs.
import type { Pose } from '../../math/pose.ts';
import type { Correspondence } from '../../math/rigid-fit.ts';
import { scale } from '../../math/vector.ts';
import { formatLength } from '../../project/format.ts';
import type { RotationChoice } from '../../project/gallery.ts';
import type { Gesture } from '../../project/history.ts';
import { placedByHand } from '../../project/link-edits.ts';
import { applyMove, type Move } from '../../project/nudge.ts';
import type { Pair, ProjectLink } from '../../project/project.ts';
import type { Candidate } from '../../registration/link.ts';
import { poseFromPointPairs } from '../../registration/point-pairs.ts';
import { editLink, orExplain, snap, solveLink } from './link-work.ts';
import { notify, reportFailure } from './notices.ts';
import { pool } from './pool.ts';
import type { Review } from './review.ts';
import { useWorkbench } from './store.ts';

export const AXIS_NAMES = ['X', 'Y', 'Z'] as const;

const MOVED_BY_HAND = 'You moved this scan by hand. Snap settles it onto the surfaces nearby.';

export function pickPosition(pair: Pair, candidate: Candidate): void {
  snap(pair, 'Pick position', candidate.transform);
}

export function pickRotation(pair: Pair, { rotation, candidates, solved }: RotationChoice): void {
  if (solved) {
    snap(pair, 'Pick rotation', candidates[0].transform);
    return;
  }
  solveLink(pair, {
    label: 'Pick rotation',
    activity: 'Solving the position',
    pending: candidates.at(0)?.transform,
    async solve({ scans, task, settle }): Promise<ProjectLink | null> {
      const result = await pool.run('solveRotation', { ...scans, rotation }, task);
      return orExplain(result) && settle(result);
    },
  });
}

export function moveTo(gesture: Gesture | string, pair: Pair, transform: Pose): void {
  editLink(gesture, pair, (link) => placedByHand(link, transform, MOVED_BY_HAND));
}

/** Turns are about the middle of the scan, so that a half turn leaves a room where it was. */
export function nudge(
  gesture: Gesture | string,
  { link, transform, axes, source }: Review,
  move: Move,
): void {
  moveTo(gesture, link, applyMove(transform, axes, source.cloud.middle, move));
}

export function jumpToNextFit({ link, axes }: Review, axis: number, sign: number): void {
  solveLink(link, {
    label: 'Jump to next fit',
    activity: 'Looking for the next fit',
    async solve({ transform, scans, task, settle }): Promise<ProjectLink | null> {
      const fit = await pool.run(
        'nextFit',
        { ...scans, transform, direction: scale(axes[axis], sign) },
        task,
      );
      if (!fit) {
        notify('info', `Nothing else fits further along ${sign > 0 ? '+' : '−'}${AXIS_NAMES[axis]}.`);
        return null;
      }
      const result = await pool.run('snap', { ...scans, transform: fit.transform }, task);
      return orExplain(result) && settle(result);
    },
  });
}

export function completePairs(link: ProjectLink): Correspondence[] {
  return link.pickedPairs.flatMap(({ source, target }) => (target ? [{ source, target }] : []));
}

export function alignByPointPairs(link: ProjectLink): void {
  try {
    const pairs = completePairs(link);
    const { transform, rms } = poseFromPointPairs(pairs);
    const reason = `Placed by ${pairs.length} point pairs, which agree to ${formatLength(rms)}. Snap refines it on the surfaces.`;
    editLink('Align point pairs', link, (old) => placedByHand(old, transform, reason));
    useWorkbench.setState({ apart: false });
  } catch (error) {
    reportFailure('Aligning the point pairs', error);
  }
}
