import { type ReactNode, useEffect, useState } from 'react';
import { IDENTITY, type Pose, poseThrough, transformPoint } from '../../math/pose.ts';
import { isSamePose, poseChange } from '../../project/extent.ts';
import { describeTurn, type RotationChoice } from '../../project/gallery.ts';
import { linkStatus } from '../../project/standing.ts';
import { POSITION_ACTIONS, REVIEW_ACTIONS, ROTATION_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Note } from '../controls/Sections.tsx';
import { formatLength } from '../format.ts';
import { posedCloud } from '../stage/posed-cloud.ts';
import { useDerived } from '../state/derived.ts';
import { pickPosition, pickRotation } from '../state/link-tools.ts';
import { galleryOf, type Review } from '../state/review.ts';
import { listedRotations } from '../state/scan-data.ts';
import { useWorkbench } from '../state/store.ts';
import { Thumbnail } from '../viewport/Thumbnail.tsx';

const TILES_IN_A_ROW = 3;

function preview(pose: Pose | null): void {
  useWorkbench.setState({ preview: pose });
}

/** The rotations that the scan could have, and the positions within the one that it has. */
export function Gallery({ review }: { review: Review }): ReactNode {
  const { project, link, source, target, transform, axes } = review;
  const [listed] = useDerived(listedRotations, project, [[source.record, target.record]]);
  const [showAll, setShowAll] = useState(false);
  useEffect(() => () => preview(null), []);

  const { rotations, current } = galleryOf(review);
  const likely = rotations.findLastIndex((choice) => choice.plausible || choice === current) + 1;
  const fullRows = TILES_IN_A_ROW * Math.min(2, Math.max(1, Math.ceil(likely / TILES_IN_A_ROW)));
  const positions = current?.candidates.slice(0, POSITION_ACTIONS.length) ?? [];
  const withoutAxes = [source, target]
    .filter(({ prepared }) => !prepared.axes)
    .map(({ record }) => record.name);
  const middle = transformPoint(transform, source.cloud.middle);
  const poseOf = ({ candidates, rotation }: RotationChoice): Pose =>
    candidates.at(0)?.transform ?? poseThrough(rotation, source.cloud.middle, middle);

  return (
    <>
      {withoutAxes.length > 0 && (
        <Note>
          No walls or edges at right angles were found in {withoutAxes.join(' or ')}, so most of these
          rotations are guesses. If none fits, use Nudge or Point pairs.
        </Note>
      )}
      {rotations.length > 0 && (
        <>
          <div className="gallery-title">
            <h3 className="caption">Rotations</h3>
            {!listed && <span className="muted">Listing…</span>}
            {rotations.length > fullRows && (
              <button type="button" className="text-button" onClick={() => setShowAll(!showAll)}>
                {showAll ? 'Show fewer' : `Show all ${rotations.length}`}
              </button>
            )}
          </div>
          <ul className="gallery" aria-label="Rotations">
            {rotations.slice(0, showAll ? undefined : fullRows).map((choice, index) => (
              <Tile
                key={choice.rotation.join()}
                review={review}
                pose={poseOf(choice)}
                label={describeTurn(transform.rotation, choice.rotation, axes[2])}
                score={choice.candidates.at(0)?.score}
                keyCap={index < ROTATION_ACTIONS.length ? `${index + 1}` : undefined}
                isCurrent={choice === current}
                onPick={() => pickRotation(link, choice)}
              />
            ))}
          </ul>
        </>
      )}
      {positions.length > 0 && (
        <>
          <h3 className="caption">Positions at this rotation</h3>
          <ul className="gallery" aria-label="Positions">
            {positions.map((candidate, index) => {
              const isCurrent = isSamePose(source.cloud, candidate.transform, transform);
              const { shift } = poseChange(source.cloud, candidate.transform, transform);
              return (
                <Tile
                  key={candidate.transform.translation.join()}
                  review={review}
                  pose={candidate.transform}
                  label={isCurrent ? 'Current' : `${formatLength(shift)} off`}
                  score={candidate.score}
                  keyCap={`⇧${index + 1}`}
                  isCurrent={isCurrent}
                  onPick={() => pickPosition(link, candidate)}
                />
              );
            })}
          </ul>
        </>
      )}
      {!['unplaced', 'rejected', 'accepted'].includes(linkStatus(link)) && (
        <ActionButton
          action={REVIEW_ACTIONS.searchHarder}
          hint="Tries every pair of lines, which takes longer"
        />
      )}
    </>
  );
}

interface TileProps {
  readonly review: Review;
  readonly pose: Pose;
  readonly label: string;
  readonly score: number | undefined;
  readonly keyCap: string | undefined;
  readonly isCurrent: boolean;
  onPick(): void;
}

function Tile({ review, pose, label, score, keyCap, isCurrent, onPick }: TileProps): ReactNode {
  const { source, target, axes } = review;
  return (
    <li>
      <button
        type="button"
        className="tile"
        aria-current={isCurrent}
        onClick={onPick}
        onPointerEnter={() => preview(pose)}
        onPointerLeave={() => preview(null)}
        onFocus={(event) => event.target.matches(':focus-visible') && preview(pose)}
        onBlur={() => preview(null)}
      >
        <span aria-hidden>
          <Thumbnail
            target={posedCloud(target, IDENTITY)}
            source={posedCloud(source, pose)}
            up={axes[2]}
            axes={axes}
            label={label}
          />
          {keyCap && <kbd>{keyCap}</kbd>}
        </span>
        <span className="tile-label">{label}</span>
        <span className="tile-score">
          <span className="visually-hidden">score </span>
          {score?.toFixed(2) ?? '–'}
        </span>
      </button>
    </li>
  );
}
