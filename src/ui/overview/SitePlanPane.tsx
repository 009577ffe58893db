import { Maximize, Minus, Plus } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { roundLengthBelow, roundLengthText } from '../../math/round-length.ts';
import { median } from '../../math/statistics.ts';
import { formatCount } from '../../project/format.ts';
import { pairKey } from '../../project/project.ts';
import type { SitePlan } from '../../project/site-plan.ts';
import { QUALITIES, QUALITY_NAMES } from '../../project/survey-figures.ts';
import type { Action } from '../actions/action.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { showOverview } from '../state/navigation.ts';
import { reviewedLink, useProject, useWorkbench } from '../state/store.ts';
import { useSize } from '../viewport/hooks/use-size.ts';
import { useOverview } from './overview-state.ts';
import { PlanDrawing } from './PlanDrawing.tsx';
import { PlanWalls } from './PlanWalls.tsx';
import { usePlanClouds } from './use-plan-clouds.ts';
import { usePlanLayout } from './use-plan-layout.ts';
import { fitPlan, usePlanNavigation, ZOOM_STEP, zoomPlan } from './use-plan-navigation.ts';

const VIEW_ACTIONS: readonly Action[] = [
  { label: 'Zoom in', icon: Plus, plan: () => () => zoomPlan(ZOOM_STEP) },
  { label: 'Zoom out', icon: Minus, plan: () => () => zoomPlan(1 / ZOOM_STEP) },
  { label: 'Fit the plan', icon: Maximize, plan: () => fitPlan },
];

export function SitePlanPane(): ReactNode {
  const project = useProject();
  const selected = useWorkbench(reviewedLink);
  const stationId = useOverview((state) => state.stationId);
  const element = useRef<HTMLDivElement>(null);
  const pane = useSize(element);
  const clouds = usePlanClouds(project);
  const reach = median([...clouds.values()].map(({ radius }) => radius)) || 0;
  const layout = usePlanLayout(project, pane, reach, selected);
  const handlers = usePlanNavigation(layout?.enlargement ?? 1, (pressed) => {
    const { link, station } = pressed.closest<SVGElement>('[data-link], [data-station]')?.dataset ?? {};
    if (!link) useOverview.setState({ stationId: station ? Number(station) : null });
    showOverview('plan', project.links.find((other) => pairKey(other) === link) ?? null);
  });
  return (
    <div className="site-plan">
      <div
        ref={element}
        className="plan-surface"
        role="application"
        aria-label="Site plan. Arrow keys pan, plus and minus zoom, F fits. The table below lists the same links."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application that is steered by keys must take the focus.
        tabIndex={0}
        {...handlers}
      >
        {pane && layout && (
          <>
            <PlanWalls project={project} layout={layout} clouds={clouds} pane={pane} />
            <svg aria-hidden="true">
              <g transform={`translate(${layout.corner.x} ${layout.corner.y})`}>
                <PlanDrawing plan={layout.plan} selected={selected} stationId={stationId} />
              </g>
            </svg>
          </>
        )}
      </div>
      <div className="plan-tools">
        {VIEW_ACTIONS.map((action) => (
          <ActionButton key={action.label} look="icon" action={action} />
        ))}
      </div>
      {layout && <ScaleBar plan={layout.plan} />}
      {layout && <PlanLegend plan={layout.plan} />}
    </div>
  );
}

/** In pixels. */
const LONGEST_BAR = 120;

function ScaleBar({ plan }: { plan: SitePlan }): ReactNode {
  const metres = roundLengthBelow(LONGEST_BAR / plan.scale);
  return (
    <div className="plan-scale">
      <span style={{ width: metres * plan.scale }}>{roundLengthText(metres)}</span>
      {plan.axisNames[0]} →&ensp;{plan.axisNames[1]} ↑
    </div>
  );
}

function PlanLegend({ plan }: { plan: SitePlan }): ReactNode {
  const { links, points, magnification } = plan;
  return (
    <ul className="plan-legend" aria-label="Legend">
      {QUALITIES.filter((quality) => links.some(({ figures }) => figures.quality === quality)).map(
        (quality) => (
          <li key={quality}>
            <svg aria-hidden="true" className={`plan-link quality-${quality}`}>
              <line x2="22" y1="6" y2="6" />
            </svg>
            {QUALITY_NAMES[quality]}
          </li>
        ),
      )}
      {magnification && (
        <li>
          <svg aria-hidden="true">
            <ellipse className="plan-ellipse" cx="11" cy="6" rx="10" ry="5" />
          </svg>
          95% error ellipse, magnified {formatCount(magnification)} times
        </li>
      )}
      {points.length > 0 && <li>+ Target or control point</li>}
    </ul>
  );
}
