// Where the site plan lies in its pane.
import { useEffect, useEffectEvent, useMemo } from 'react';
import { type Project, type ProjectLink, pairKey } from '../../project/project.ts';
import { type SitePlan, sitePlanOf } from '../../project/site-plan.ts';
import type { SheetPoint, Size } from '../../project/site-plan-layout.ts';
import { useOverview } from './overview-state.ts';

export interface PlanLayout {
  readonly plan: SitePlan;
  /** Where the sheet's top left corner is in the pane. */
  readonly corner: SheetPoint;
  /** The plan's scale over that of the plan that fits the pane. */
  readonly enlargement: number;
}

/** The stations take between these shares of the pane, by how far their scans reach round them. */
const SHARES = [0.72, 0.96];
/** In pixels. A link nearer than this to the pane's edge counts as out of sight. */
const RIM = 20;

function planAt(project: Project, { width, height }: Size, share: number): SitePlan | null {
  return sitePlanOf(project, { width: share * width, height: share * height });
}

/** The share of the pane on which to lay out the stations, so that the walls round them show too. */
function fittingShare(project: Project, pane: Size, reach: number): number {
  const plan = sitePlanOf(project, pane);
  if (!plan) return 1;
  const shares = (['x', 'y'] as const).map((axis) => {
    const places = plan.stations.map((station) => station[axis]);
    const needed = Math.max(...places) - Math.min(...places) + reach * plan.scale;
    return (axis === 'x' ? pane.width : pane.height) / needed;
  });
  return Math.max(SHARES[0], Math.min(SHARES[1], pane.height / plan.height, ...shares));
}

/**
 * Zooming lays the plan out on a larger sheet, so that symbols keep their size and more labels find room.
 * `reach` is how far a typical scan sees, in metres. A newly `selected` link is brought into sight.
 */
export function usePlanLayout(
  project: Project,
  pane: Size | null,
  reach: number,
  selected: ProjectLink | undefined,
): PlanLayout | null {
  const view = useOverview((state) => state.view);
  const share = useMemo(() => (pane ? fittingShare(project, pane, reach) : 1), [project, pane, reach]);
  const fitted = useMemo(() => pane && planAt(project, pane, share), [project, pane, share]);
  const plan = useMemo(
    () => (view.zoom === 1 ? fitted : pane && planAt(project, pane, share * view.zoom)),
    [project, pane, share, view.zoom, fitted],
  );
  const layout = useMemo(() => {
    if (!pane || !fitted || !plan) return null;
    // The sheets' margins do not grow with them, so they are matched at the first station.
    const enlargement = plan.scale / fitted.scale;
    const cornerAlong = (axis: 'x' | 'y', side: keyof Size): number =>
      pane[side] / 2 -
      plan.stations[0][axis] -
      enlargement * (fitted[side] / 2 + view[axis] - fitted.stations[0][axis]);
    return { plan, enlargement, corner: { x: cornerAlong('x', 'width'), y: cornerAlong('y', 'height') } };
  }, [pane, fitted, plan, view]);

  const reveal = useEffectEvent(() => {
    const drawn = layout?.plan.links.find(({ figures }) => figures.link === selected);
    if (!pane || !layout || !drawn) return;
    const { corner, enlargement } = layout;
    const x = corner.x + (drawn.from.x + drawn.to.x - pane.width) / 2;
    const y = corner.y + (drawn.from.y + drawn.to.y - pane.height) / 2;
    if (Math.abs(x) > pane.width / 2 - RIM || Math.abs(y) > pane.height / 2 - RIM)
      useOverview.setState({ view: { ...view, x: view.x + x / enlargement, y: view.y + y / enlargement } });
  });
  const selectedKey = selected && pairKey(selected);
  useEffect(() => {
    if (selectedKey) reveal();
  }, [selectedKey]);
  return layout;
}
