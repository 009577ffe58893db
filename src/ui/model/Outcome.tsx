import { type ReactNode, useEffect, useRef } from 'react';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { Note } from '../controls/Sections.tsx';
import { useActivity } from '../state/activities.ts';
import { useModel } from './model-state.ts';
import { DETECTION, FIT } from './model-work.ts';
import { PIPE_RUNS } from './part-work.ts';
import { PART_FIT } from './refit-part.ts';

/** Work under way, or what came of it. A tool in hand has its answers in the bar under the viewport. */
export function Outcome(): ReactNode {
  const { answer, tool } = useModel();
  const detecting = useActivity(DETECTION.kind, DETECTION.subject);
  const fitting = useActivity(FIT.kind, FIT.subject);
  const joining = useActivity(PIPE_RUNS.kind, PIPE_RUNS.subject);
  const refitting = useActivity(PART_FIT.kind, PART_FIT.subject);
  const activity = detecting ?? joining ?? refitting ?? (tool ? undefined : fitting);
  const note = useRef<HTMLDivElement>(null);
  // An edit that is refused may have been made far down the panel.
  useEffect(() => {
    if (answer?.failed && !activity) note.current?.scrollIntoView({ block: 'nearest' });
  }, [answer, activity]);
  if (activity) return <ActivityRow activity={activity} />;
  if (!answer || tool) return null;
  return (
    <div role="status" ref={note} data-testid="model-outcome">
      <Note warning={answer.failed}>{answer.text}</Note>
    </div>
  );
}
