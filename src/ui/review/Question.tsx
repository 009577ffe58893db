import type { ReactNode } from 'react';
import { isPlacedByHand } from '../../project/link-edits.ts';
import { type ProjectLink, pairKey } from '../../project/project.ts';
import { explainLink, type LinkStatus, linkStatus } from '../../project/standing.ts';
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
import { useWorkbench } from '../state/store.ts';

const TITLES: Partial<Record<LinkStatus, string>> = {
  accepted: 'This link is settled',
  rejected: 'This link is not used',
  unplaced: 'No fit was found',
};

interface QuestionProps {
  readonly link: ProjectLink;
  readonly review: Review | undefined;
}

/** The top of the Review step: the doubt, the figures, and the ways to answer. */
export function Question({ link, review }: QuestionProps): ReactNode {
  const status = linkStatus(link);
  const tried = useWorkbench((state) => state.drag?.pose ?? state.preview ?? state.pending);
  const unmeasured = tried ?? (isPlacedByHand(link) ? link.candidates[0].transform : undefined);
  const live = useAssessment(review, unmeasured);
  const solving = useActivity('link', pairKey(link));
  const hasNext = useWorkbench((state) => nextDoubtfulLink(state) !== undefined);
  const isPicking = useWorkbench((state) => state.tool === 'points' && state.apart);

  const { accept, reject, snap, searchHarder, nextDoubtful } = REVIEW_ACTIONS;
  const [first, ...others] = ((): Action[] => {
    if (status === 'accepted') return [hasNext ? nextDoubtful : STEP_ACTIONS.Export, reject];
    if (status === 'unplaced' || status === 'rejected') return [searchHarder, accept];
    return isPlacedByHand(link) ? [snap, accept, reject] : [accept, reject];
  })();

  return (
    <Lead title={TITLES[status] ?? 'Is this right?'} aside={<StatusBadge status={status} />}>
      <PairName pair={link} />
      <div className="reason" aria-live="polite">
        {solving ? <ActivityRow activity={solving} /> : <p>{explainLink(link)}</p>}
      </div>
      <LinkFigures
        assessment={live?.value ?? (isPlacedByHand(link) ? undefined : link.candidates[0])}
        precision={unmeasured ? null : link.precision}
      />
      <div className="button-row">
        <ActionButton look={isPicking ? 'plain' : 'primary'} action={first} />
        {others.map((action) => (
          <ActionButton key={action.label} action={action} />
        ))}
      </div>
      {hasNext && first !== nextDoubtful && <ActionButton action={nextDoubtful} />}
    </Lead>
  );
}
