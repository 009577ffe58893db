import { Target } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProjectLink } from '../../project/project.ts';
import { isSure, standingOf } from '../../project/standing.ts';
import { linkFiguresOf } from '../../project/survey-figures.ts';
import type { Action } from '../actions/action.ts';
import { STEP_ACTIONS } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Section } from '../controls/Sections.tsx';
import { useIsRunning } from '../state/activities.ts';
import { useProject } from '../state/store.ts';

export const OPEN_TARGETS: Action = {
  label: 'Use sphere targets',
  icon: Target,
  plan: (state) => STEP_ACTIONS.Targets.plan(state),
};

/** Tells of targets while none are sought and this link, or else any link that the survey needs, could use them. */
export function TargetsHint({ link }: { link?: ProjectLink }): ReactNode {
  const project = useProject();
  const registering = useIsRunning('survey');
  if (project.settings.targets || registering) return null;
  const isWeak = linkFiguresOf(project).some(
    (figures) => (!link || figures.link === link) && figures.quality === 'over',
  );
  const inDoubt = link ? !isSure(link) : standingOf(project).doubtful.length > 0;
  if (!isWeak && !inDoubt) return null;
  return (
    <Section title="Were spheres set out?">
      <p className="muted">
        Tiepoint finds them for you. Three shared spheres are enough to place a scan, and even one can settle
        a doubt.
      </p>
      <ActionButton action={OPEN_TARGETS} />
    </Section>
  );
}
