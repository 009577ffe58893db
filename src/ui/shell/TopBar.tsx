import { LoaderCircle } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { standingOf } from '../../project/standing.ts';
import { perform, useIsAvailable } from '../actions/action.ts';
import { PROJECT_ACTIONS, STEP_ACTIONS } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { ProjectMenu } from '../keep/ProjectMenu.tsx';
import { useActivities } from '../state/activities.ts';
import { STEPS, useProject, useWorkbench, type WorkStep } from '../state/store.ts';

export function TopBar(): ReactNode {
  const { present, future } = useWorkbench((state) => state.history);
  const undone = future.at(0)?.gesture;
  return (
    <header className="top-bar">
      <h1 className="brand">
        <img src="favicon.svg" alt="" width={18} height={18} />
        Tiepoint
      </h1>
      <nav className="steps" aria-label="Steps">
        {STEPS.map((step) => (
          <StepButton key={step} step={step} />
        ))}
      </nav>
      <div className="top-tools">
        <RunningJobs />
        <ProjectMenu />
        <ActionButton
          look="icon"
          action={PROJECT_ACTIONS.undo}
          hint={present.gesture ? `Undo: ${present.gesture.label}` : undefined}
        />
        <ActionButton
          look="icon"
          action={PROJECT_ACTIONS.redo}
          hint={undone ? `Redo: ${undone.label}` : undefined}
        />
        <ActionButton look="icon" action={PROJECT_ACTIONS.help} />
      </div>
    </header>
  );
}

function StepButton({ step }: { step: WorkStep }): ReactNode {
  const available = useIsAvailable(STEP_ACTIONS[step]);
  const isCurrent = useWorkbench((state) => state.step === step);
  const project = useProject();
  const doubts = step === 'Review' ? standingOf(project).doubtful.length : 0;
  return (
    <button
      type="button"
      aria-current={isCurrent && project.scans.length > 0 ? 'step' : undefined}
      disabled={!available}
      onClick={() => perform(STEP_ACTIONS[step])}
    >
      {step}
      {doubts > 0 && (
        <span className="count">
          {doubts}
          <span className="visually-hidden"> doubtful</span>
        </span>
      )}
    </button>
  );
}

function RunningJobs(): ReactNode {
  const { activities } = useActivities();
  const shown = activities.find((activity) => activity.kind !== 'prepare') ?? activities.at(0);
  if (!shown) return null;
  return (
    <Popover.Root>
      <Popover.Trigger className="button quiet jobs" data-testid="running-jobs">
        <LoaderCircle size={14} className="spinner" />
        <span className="clipped">{shown.label}</span>
        {activities.length > 1 && <span className="muted">+{activities.length - 1}</span>}
      </Popover.Trigger>
      <Popover.Content className="popover" align="end" sideOffset={8} aria-label="Running jobs">
        {activities.map((activity) => (
          <ActivityRow key={activity.id} activity={activity} />
        ))}
        {activities.length > 1 && (
          <button
            type="button"
            className="button plain"
            onClick={() => {
              for (const activity of activities) activity.cancel();
            }}
          >
            Cancel all
          </button>
        )}
      </Popover.Content>
    </Popover.Root>
  );
}
