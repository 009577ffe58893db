import { type ReactNode, useEffect, useRef } from 'react';
import { DEGREE } from '../../math/vector.ts';
import { formatLength } from '../../project/format.ts';
import { isPlacedByHand } from '../../project/link-edits.ts';
import { type Move, stepSize } from '../../project/nudge.ts';
import { COARSE_MOVES, COARSE_TURNS, JUMPS, QUARTER_TURNS } from '../actions/nudge-actions.ts';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { NumberField, Segmented } from '../controls/Fields.tsx';
import { Note } from '../controls/Sections.tsx';
import { AXIS_NAMES, nudge } from '../state/link-tools.ts';
import type { Review } from '../state/review.ts';
import { useWorkbench } from '../state/store.ts';

export function NudgeTool({ review }: { review: Review }): ReactNode {
  const { link, source, target } = review;
  const turnAxis = useWorkbench((state) => state.nudgeAxis);
  const intro = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    // The row of tabs would keep the arrow keys for itself. A click on a tab focuses it after this effect.
    const timer = setTimeout(() => intro.current?.closest<HTMLElement>('[role="tabpanel"]')?.focus());
    return () => clearTimeout(timer);
  }, []);
  const typed = (kind: Move['kind'], axis: number, amount: number): void =>
    nudge(kind === 'move' ? 'Move' : 'Turn', review, { kind, axis, amount });
  const [coarse, fine] = [false, true].map((isFine) =>
    formatLength(stepSize('move', source.cloud.radius, isFine)),
  );

  return (
    <>
      <p className="muted" ref={intro}>
        Drag a handle in the viewport, or step with the arrow keys: {coarse}, and {fine} with Shift.
      </p>
      {!target.prepared.axes && (
        <Note>{target.record.name} has no scene axes, so X and Y follow its file.</Note>
      )}
      <h3 className="caption">Move</h3>
      <div className="nudge-rows">
        {AXIS_NAMES.map((name, axis) => (
          <div key={name} className="nudge-row">
            <span className={`axis-name axis-${axis}`}>{name}</span>
            <div className="button-group">
              {[JUMPS[axis][0], ...COARSE_MOVES[axis], JUMPS[axis][1]].map((action) => (
                <ActionButton key={action.label} look="icon" action={action} />
              ))}
            </div>
            <NumberField
              bare
              label={`Move along ${name} by`}
              placeholder="by"
              suffix="m"
              value={null}
              onCommit={(metres) => typed('move', axis, metres)}
            />
          </div>
        ))}
      </div>
      <div className="gallery-title">
        <h3 className="caption">Turn about</h3>
        <Segmented
          label="Axis of turns"
          value={turnAxis}
          options={AXIS_NAMES.map((name, axis) => [axis, name])}
          onChange={(nudgeAxis) => useWorkbench.setState({ nudgeAxis })}
        />
      </div>
      <div className="nudge-row">
        <span className={`axis-name axis-${turnAxis}`}>{AXIS_NAMES[turnAxis]}</span>
        <div className="button-group">
          {[QUARTER_TURNS[0], ...COARSE_TURNS, QUARTER_TURNS[1]].map((action) => (
            <ActionButton key={action.label} look="icon" action={action} />
          ))}
        </div>
        <NumberField
          bare
          label="Turn by"
          placeholder="by"
          suffix="°"
          value={null}
          onCommit={(degrees) => typed('turn', turnAxis, degrees * DEGREE)}
        />
      </div>
      {!isPlacedByHand(link) && (
        <ActionButton action={REVIEW_ACTIONS.snap} hint="Refines the pose from where the scan lies" />
      )}
    </>
  );
}
