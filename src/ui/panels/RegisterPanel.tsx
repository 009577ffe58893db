import type { ReactNode } from 'react';
import { plural } from '../../project/format.ts';
import { isPlacedByHand } from '../../project/link-edits.ts';
import { arrivedWithPoses, type Project, type ProjectLink } from '../../project/project.ts';
import { explainLink, isSure, linkStatus, standingOf } from '../../project/standing.ts';
import { PROJECT_ACTIONS, STEP_ACTIONS } from '../actions/project-actions.ts';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { PairName } from '../controls/ScanName.tsx';
import { Lead, Note, Section } from '../controls/Sections.tsx';
import { StatusBadge } from '../controls/Status.tsx';
import { useActivity, useIsRunning } from '../state/activities.ts';
import { warningsOf } from '../state/scan-warnings.ts';
import { scanStatus, useProject } from '../state/store.ts';
import { LinkTargets } from '../targets/LinkTargets.tsx';
import { TargetsHint } from '../targets/TargetsHint.tsx';
import { AdvancedSettings } from './AdvancedSettings.tsx';
import { LinkFigures, PrecisionFacts } from './LinkFigures.tsx';
import { GroupNotes, LoopNotes, StateCounts } from './NetworkNotes.tsx';

export function RegisterPanel(): ReactNode {
  const project = useProject();
  const canAudit = arrivedWithPoses(project) && project.settings.method !== 'current';
  const warned = project.scans.filter((scan) => warningsOf(scan).length > scan.warnings.length);
  return (
    <>
      <Outcome project={project} />
      {warned.length > 0 && (
        <Section title="Check the unit">
          <Note warning>{warningsOf(warned[0]).at(-1)}</Note>
          <ActionButton action={STEP_ACTIONS.Scans} text="Set units" />
        </Section>
      )}
      {canAudit && (
        <Section title="Poses in the files">
          <p className="muted">
            These scans came with poses. An audit judges and refines them without a search.
          </p>
          <ActionButton action={PROJECT_ACTIONS.auditPoses} />
        </Section>
      )}
      <AdvancedSettings />
    </>
  );
}

function Outcome({ project }: { project: Project }): ReactNode {
  const survey = useActivity('survey');
  const loading = useIsRunning('load');
  const { scans, links } = project;
  if (survey) {
    return (
      <Lead title={`Registering ${plural(scans.length, 'scan')}`}>
        <ActivityRow activity={survey} title={survey.stage || 'Waiting'} />
      </Lead>
    );
  }
  if (loading) {
    return (
      <Lead title="Reading scans">
        <p className="muted">Registration begins when the last file has been read.</p>
      </Lead>
    );
  }
  if (scans.length < 2) {
    return (
      <Lead title="Add a second scan">
        <p className="muted">Drop another scan of this site anywhere, and the two are registered.</p>
        <ActionButton look="primary" action={PROJECT_ACTIONS.addScans} />
      </Lead>
    );
  }
  const waiting = scans.filter((scan) => scanStatus(project, scan.id) === 'waiting');
  if (waiting.length > 0) {
    return (
      <Lead title="Not registered yet">
        <p className="muted">{plural(waiting.length, 'scan')} still to place.</p>
        <ActionButton look="primary" action={PROJECT_ACTIONS.register} />
      </Lead>
    );
  }
  return scans.length === 2 ? <PairOutcome link={links[0]} /> : <SurveyOutcome project={project} />;
}

function PairOutcome({ link }: { link: ProjectLink }): ReactNode {
  const sure = isSure(link);
  return (
    <>
      <Lead
        title={sure ? 'Registered' : 'Needs your review'}
        aside={<StatusBadge status={linkStatus(link)} />}
      >
        <PairName pair={link} />
        <p>{explainLink(link)}</p>
        <LinkFigures
          assessment={isPlacedByHand(link) && !sure ? undefined : link.candidates[0]}
          precision={link.precision}
        />
        <div className="button-row">
          {sure && <ActionButton look="primary" action={STEP_ACTIONS.Export} text="Export the result" />}
          <ActionButton
            look={sure ? 'plain' : 'primary'}
            action={STEP_ACTIONS.Review}
            text="Review the link"
          />
        </div>
      </Lead>
      <LinkTargets link={link} />
      <Section title="Precision">
        <PrecisionFacts link={link} />
      </Section>
    </>
  );
}

function SurveyOutcome({ project }: { project: Project }): ReactNode {
  const count = (status: string): number =>
    project.scans.filter(({ id }) => scanStatus(project, id) === status).length;
  const [ambiguous, unplaced] = [count('ambiguous'), count('unplaced')];
  const status = unplaced > 0 ? 'unplaced' : ambiguous > 0 ? 'ambiguous' : 'confident';
  const total = project.scans.length;
  const { doubtful } = standingOf(project);
  return (
    <>
      <Lead
        title={status === 'confident' ? 'Registered' : 'Needs your review'}
        aside={<StatusBadge status={status} />}
      >
        <p>
          {status === 'confident'
            ? `All ${total} scans are placed by links that leave no doubt.`
            : `${total - ambiguous - unplaced} of ${total} scans are placed for sure.`}
          {ambiguous > 0 && ` ${plural(ambiguous, 'scan')} could fit in more than one way.`}
          {unplaced > 0 && ` ${plural(unplaced, 'scan')} found no place, shown beside the others.`}
        </p>
        <LoopNotes project={project} />
        <GroupNotes project={project} />
        {doubtful.length > 0 ? (
          <ActionButton
            look="primary"
            action={REVIEW_ACTIONS.nextDoubtful}
            text={`Review ${plural(doubtful.length, 'doubtful link')}`}
          />
        ) : status === 'confident' ? (
          <ActionButton look="primary" action={STEP_ACTIONS.Export} text="Export the result" />
        ) : (
          <ActionButton look="primary" action={PROJECT_ACTIONS.register} text="Try the remaining pairs" />
        )}
      </Lead>
      <TargetsHint />
      <Section title="Links">
        <StateCounts project={project} />
        <ActionButton action={REVIEW_ACTIONS.overview} text="Site plan and link table" />
      </Section>
    </>
  );
}
