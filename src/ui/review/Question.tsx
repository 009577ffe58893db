import type { ReactNode } from 'react';
import { isPlacedByHand } from '../../project/link-edits.ts';
import { explainLinkState, type LinkState, linkStateOf, loopTransformOf } from '../../project/link-state.ts';
import { type ProjectLink, pairKey } from '../../project/project.ts';
import type { Action } from '../actions/action.ts';
import { STEP_ACTIONS } from '../actions/project-actions.ts';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { PairName } from '../controls/ScanName.tsx';
import { Lead } from '../controls/Sections.tsx';
import { StatusBadge } from '../controls/Status.tsx';
import { LinkFigures } from '../panels/LinkFigures.tsx';
import { useActivity } from '../state/activities.ts';
import { useAssessment } from '../state/link-measures.ts';
import { nextDoubtfulLink } from '../state/navigation.ts';
import type { Review } from '../state/review.ts';
import { useProject, useWorkbench } from '../state/store.ts';

const TITLES: Partial<Record<LinkState, string>> = {
  accepted: 'This link is settled',
  locked: 'This link is settled',
  confirmed: 'A loop confirms it',
  corrected: 'A loop corrected it',
  wrong: 'Loops show it wrong',
  suspect: 'Its loop stays open',
  rejected: 'This link is not used',
  unplaced: 'No fit was found',
};

interface QuestionProps {
  readonly link: ProjectLink;
  readonly review: Review | undefined;
}

/** The top of the Review step: the doubt, the figures, and the ways to answer. */
export function Question({ link, review }: QuestionProps): ReactNode {
  const project = useProject();
  const status = linkStateOf(project, link);
  const tried = useWorkbench((state) => state.drag?.pose ?? state.preview ?? state.pending);
  const unmeasured = tried ?? (isPlacedByHand(link) ? link.candidates[0].transform : undefined);
  const live = useAssessment(review, unmeasured);
  const solving = useActivity('link', pairKey(link));
  const hasNext = useWorkbench((state) => nextDoubtfulLink(state) !== undefined);
  const isPicking = useWorkbench((state) => state.tool === 'points' && state.apart);
  const inOverview = useWorkbench((state) => state.overview !== null);

  const { accept, reject, enable, snap, searchHarder, nextDoubtful, followLoop, lock } = REVIEW_ACTIONS;
  const hasLoopPose = loopTransformOf(project, link) !== null;
  const isAccepted = link.decision === 'accepted';
  const [first, ...others] = ((): Action[] => {
    if (status === 'rejected') return [enable, searchHarder];
    if (isPlacedByHand(link) && !isAccepted) return [snap, accept, reject];
    if (status === 'unplaced') return hasLoopPose ? [followLoop, searchHarder] : [searchHarder, accept];
    if (hasLoopPose && status !== 'adjusted')
      return isAccepted ? [followLoop, reject] : [followLoop, accept, reject];
    return isAccepted ? [hasNext ? nextDoubtful : STEP_ACTIONS.Export, reject] : [accept, reject];
  })();
  const canLock =
    project.scans.length > 2 && (link.locked || first === accept || (isAccepted && !hasLoopPose));

  return (
    <Lead title={TITLES[status] ?? 'Is this right?'} aside={<StatusBadge status={status} />}>
      <PairName pair={link} />
      <div className="reason" aria-live="polite">
        {solving ? <ActivityRow activity={solving} /> : <p>{explainLinkState(project, link)}</p>}
      </div>
      <LinkFigures
        assessment={live?.value ?? (isPlacedByHand(link) ? undefined : link.candidates[0])}
        precision={unmeasured ? null : link.precision}
      />
      <div className="button-row">
        <ActionButton look={isPicking ? 'plain' : 'primary'} action={first} />
        {others.map((action) => (
          <ActionButton
            key={action.label}
            action={action}
            hint={action === reject ? 'Disable this link' : undefined}
          />
        ))}
        {canLock && (
          <ActionButton
            action={lock}
            pressed={link.locked === true}
            hint="Accept the link, and keep its two scans exactly so in the adjustment"
          />
        )}
      </div>
      {inOverview && <ActionButton action={REVIEW_ACTIONS.openLink} />}
      {hasNext && first !== nextDoubtful && <ActionButton action={nextDoubtful} />}
    </Lead>
  );
}
