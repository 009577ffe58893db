import type { ReactNode } from 'react';
import { poseThrough, transformPoint } from '../../math/pose.ts';
import { isSamePose, poseChange } from '../../project/extent.ts';
import { formatLength } from '../../project/format.ts';
import { describeTurn } from '../../project/gallery.ts';
import { linkStatus } from '../../project/standing.ts';
import { POSITION_ACTIONS, REVIEW_ACTIONS, ROTATION_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Note } from '../controls/Sections.tsx';
import { useDerived } from '../state/derived.ts';
import { pickPosition, pickRotation } from '../state/link-tools.ts';
import { galleryOf, type Review } from '../state/review.ts';
import { listedRotations } from '../state/scan-data.ts';
import { type Choice, Tiles } from './Tiles.tsx';

/** A position is likely if it scores this share of the best one at its rotation. */
const LIKELY_POSITION = 0.5;

/** The rotations that the scan could have, and the positions within the one that it has. */
export function Gallery({ review }: { review: Review }): ReactNode {
  const { project, link, source, target, transform, axes } = review;
  useDerived(listedRotations, project, [[source.record, target.record]]);
  const { rotations, current } = galleryOf(review);
  const withoutAxes = [source, target]
    .filter(({ prepared }) => !prepared.axes)
    .map(({ record }) => record.name);
  const middle = transformPoint(transform, source.cloud.middle);

  const rotationTiles = rotations.map(
    (choice, index): Choice => ({
      pose: choice.candidates.at(0)?.transform ?? poseThrough(choice.rotation, source.cloud.middle, middle),
      label: describeTurn(transform.rotation, choice.rotation, axes[2]),
      score: choice.candidates.at(0)?.score,
      action: ROTATION_ACTIONS.at(index),
      isCurrent: choice === current,
      isLikely: choice.plausible,
      pick: () => pickRotation(link, choice),
    }),
  );
  const positionTiles = (current?.candidates ?? []).map((candidate, index, [best]): Choice => {
    const isCurrent = isSamePose(source.cloud, candidate.transform, transform);
    const { shift } = poseChange(source.cloud, candidate.transform, transform);
    return {
      pose: candidate.transform,
      label: isCurrent ? 'Current' : `${formatLength(shift)} away`,
      score: candidate.score,
      action: POSITION_ACTIONS.at(index),
      isCurrent,
      isLikely: candidate.score >= LIKELY_POSITION * best.score,
      pick: () => pickPosition(link, candidate),
    };
  });

  return (
    <>
      {withoutAxes.length > 0 && (
        <Note>
          No walls or edges at right angles were found in {withoutAxes.join(' or ')}, so most of these
          rotations are guesses. If none fits, use Nudge or Point pairs.
        </Note>
      )}
      {rotations.length > 0 && (
        <p className="gallery-legend">
          Click the plan whose dots lie where the scanners stood, then Accept. Hover to preview.
        </p>
      )}
      <Tiles title="Rotations" review={review} choices={rotationTiles} />
      <Tiles title="Positions at this rotation" review={review} choices={positionTiles} />
      {rotations.length > 0 && (
        <p className="gallery-legend">
          Walls that coincide are white. The number scores the fit, from 0 to 1.
        </p>
      )}
      {!['unplaced', 'rejected', 'accepted'].includes(linkStatus(link)) && (
        <ActionButton
          action={REVIEW_ACTIONS.searchHarder}
          hint="Runs every matcher with a wider search, which takes longer"
        />
      )}
    </>
  );
}
