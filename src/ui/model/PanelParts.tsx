// What the panels of the site and of one model share.
import { type ReactNode, useEffect, useRef } from 'react';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { NumberField, SelectField } from '../controls/Fields.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { useActivity } from '../state/activities.ts';
import { commit, useProject } from '../state/store.ts';
import { KIND_CHOICES, MODEL_ACTIONS } from './model-actions.ts';
import { LEAST_TOLERANCE, modelOf } from './model-of.ts';
import { useModel } from './model-state.ts';
import { DETECTION, FIT } from './model-work.ts';
import { PIPE_RUNS } from './part-work.ts';
import { PART_FIT } from './refit-part.ts';

const LARGEST_TOLERANCE = 1;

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

export function Figures({ figures }: { figures: Record<string, string> }): ReactNode {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd data-testid={`model-${name}`}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function AddShape(): ReactNode {
  const { kind, tool } = useModel();
  return (
    <Section title="Add a shape">
      <SelectField
        label="Kind to fit"
        value={kind}
        options={KIND_CHOICES}
        onChange={(chosen) => useModel.setState({ kind: chosen })}
      />
      <div className="button-row">
        <ActionButton action={MODEL_ACTIONS.click} pressed={tool === 'click'} />
        <ActionButton action={MODEL_ACTIONS.lasso} pressed={tool === 'lasso'} />
      </div>
    </Section>
  );
}

const inMillimetres = (metres: number): number => Number((1000 * metres).toPrecision(6));

function setTolerance(modelTolerance: number | null): void {
  commit('Change model tolerance', (project) =>
    project.modelTolerance === modelTolerance ? project : { ...project, modelTolerance },
  );
}

export function ToleranceField(): ReactNode {
  const project = useProject();
  return (
    <NumberField
      label="Tolerance"
      suffix="mm"
      value={project.modelTolerance && inMillimetres(project.modelTolerance)}
      placeholder={`${inMillimetres(modelOf(project).usualTolerance)} (automatic)`}
      range={[inMillimetres(LEAST_TOLERANCE), inMillimetres(LARGEST_TOLERANCE)]}
      onCommit={(millimetres) => setTolerance(millimetres / 1000)}
      onClear={() => setTolerance(null)}
    />
  );
}
