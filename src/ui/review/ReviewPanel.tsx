import { ArrowLeft } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { findScan, pairKey } from '../../project/project.ts';
import { linkStatus } from '../../project/standing.ts';
import { perform } from '../actions/action.ts';
import { PROJECT_ACTIONS } from '../actions/project-actions.ts';
import { REVIEW_ACTIONS, TOOL_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Lead, Section } from '../controls/Sections.tsx';
import { SurveyPanel } from '../overview/SurveyPanel.tsx';
import { PlaceAgainst } from '../panels/PlaceAgainst.tsx';
import { type Review, useReview } from '../state/review.ts';
import { type ReviewTool, reviewedLink, useProject, useWorkbench } from '../state/store.ts';
import { LinkTargets } from '../targets/LinkTargets.tsx';
import { Gallery } from './Gallery.tsx';
import { LineFacts } from './LineFacts.tsx';
import { MatchFigures } from './MatchFigures.tsx';
import { NudgeTool } from './NudgeTool.tsx';
import { PatchesTool } from './PatchesTool.tsx';
import { PointPairsTool } from './PointPairsTool.tsx';
import { Question } from './Question.tsx';

const TOOLS: Record<ReviewTool, (props: { review: Review }) => ReactNode> = {
  candidates: Gallery,
  nudge: NudgeTool,
  points: PointPairsTool,
  patches: PatchesTool,
};

export function ReviewPanel(): ReactNode {
  const project = useProject();
  const link = useWorkbench(reviewedLink);
  const sideBySide = useWorkbench((state) => state.sideBySide);
  const review = useReview();
  const inOverview = useWorkbench((state) => state.overview !== null);
  if (!link && project.links.length > 0) return <SurveyPanel />;
  if (!link) {
    return (
      <Lead title="No links to review">
        <p className="muted">Links appear when two or more scans are registered.</p>
        <ActionButton
          look="primary"
          action={PROJECT_ACTIONS[project.scans.length > 1 ? 'register' : 'addScans']}
        />
      </Lead>
    );
  }
  const source = findScan(project, link.from);
  const placesNothing = linkStatus(link) === 'unplaced' || linkStatus(link) === 'rejected';
  return (
    <div key={pairKey(link)}>
      <div className="way-back">
        <ActionButton look="quiet" action={{ ...REVIEW_ACTIONS.overview, icon: ArrowLeft }} />
      </div>
      <Question link={link} review={review} />
      {review && !inOverview && sideBySide && <LineFacts review={review} />}
      {review && !inOverview && <Tools review={review} />}
      {source && placesNothing && project.scans.length > 2 && (
        <Section title="Try another scan">
          <PlaceAgainst scan={source} />
        </Section>
      )}
      <LinkTargets link={link} />
      <MatchFigures link={link} />
    </div>
  );
}

function Tools({ review }: { review: Review }): ReactNode {
  const tool = useWorkbench((state) => state.tool);
  const tools = Object.keys(TOOLS) as ReviewTool[];
  const Tool = TOOLS[tool];
  return (
    <Tabs.Root
      value={tool}
      activationMode="manual"
      onValueChange={(chosen) => perform(TOOL_ACTIONS[chosen as ReviewTool])}
    >
      <Tabs.List className="tabs" aria-label="Tools">
        {tools.map((name) => (
          <Tabs.Trigger key={name} value={name}>
            {TOOL_ACTIONS[name].label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={tool} className="section">
        <Tool review={review} />
      </Tabs.Content>
    </Tabs.Root>
  );
}
