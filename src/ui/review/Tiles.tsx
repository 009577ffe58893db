import { type ReactNode, useEffect, useState } from 'react';
import { IDENTITY, type Pose } from '../../math/pose.ts';
import type { Action } from '../actions/action.ts';
import { posedCloud } from '../stage/posed-cloud.ts';
import type { Review } from '../state/review.ts';
import { useWorkbench } from '../state/store.ts';
import { Thumbnail } from '../viewport/Thumbnail.tsx';

/** One pose on offer. */
export interface Choice {
  readonly pose: Pose;
  readonly label: string;
  readonly score: number | undefined;
  /** The action whose key picks it. */
  readonly action: Action | undefined;
  readonly isCurrent: boolean;
  /** The others are shown on request, or to fill a row. */
  readonly isLikely: boolean;
  pick(): void;
}

const TILES_IN_A_ROW = 3;

function preview(pose: Pose | null): void {
  useWorkbench.setState({ preview: pose });
}

interface TilesProps {
  readonly title: string;
  readonly review: Review;
  readonly choices: readonly Choice[];
}

/** One or two rows of thumbnails, and the rest on request. */
export function Tiles({ title, review, choices }: TilesProps): ReactNode {
  const [showAll, setShowAll] = useState(false);
  if (choices.length === 0) return null;
  const needsSecondRow = choices.slice(TILES_IN_A_ROW).some(({ isLikely }) => isLikely);
  const room = TILES_IN_A_ROW * (needsSecondRow ? 2 : 1);
  // The current pose stays in sight, in the last place if it ranks lower.
  const lowCurrent = choices
    .slice(room)
    .filter(({ isCurrent }) => isCurrent)
    .slice(0, 1);
  const shown = showAll ? choices : [...choices.slice(0, room - lowCurrent.length), ...lowCurrent];
  return (
    <>
      <div className="gallery-title">
        <h3 className="caption">{title}</h3>
        {choices.length > room && (
          <button type="button" className="text-button" onClick={() => setShowAll(!showAll)}>
            {showAll ? 'Show fewer' : `Show all ${choices.length}`}
          </button>
        )}
      </div>
      <ul className="gallery" aria-label={title}>
        {shown.map((choice) => (
          <Tile key={JSON.stringify(choice.pose)} review={review} choice={choice} />
        ))}
      </ul>
    </>
  );
}

function Tile({ review: { source, target, axes }, choice }: { review: Review; choice: Choice }): ReactNode {
  const { pose, label, score, action, isCurrent, pick } = choice;
  const shortcut = action?.shortcuts?.[0];
  // A tile that goes while under the pointer never hears the pointer leave.
  useEffect(() => () => preview(null), []);
  return (
    <li>
      <button
        type="button"
        className="tile"
        aria-current={isCurrent}
        aria-keyshortcuts={shortcut}
        onClick={pick}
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
          {shortcut && <kbd>{shortcut.replace('Shift+', '⇧')}</kbd>}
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
