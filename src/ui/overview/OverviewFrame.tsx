import type { ReactNode } from 'react';
import { findScan } from '../../project/project.ts';
import { Segmented, SelectField } from '../controls/Fields.tsx';
import { showOverview } from '../state/navigation.ts';
import { type Overview, useProject, useWorkbench } from '../state/store.ts';
import { LinkTable } from './LinkTable.tsx';
import { useOverview } from './overview-state.ts';
import { SitePlanPane } from './SitePlanPane.tsx';
import './overview.css';
import './site-plan.css';

/** The middle of the screen. It holds the viewport, and in the overview the site plan and the link table. */
export function OverviewFrame({ children }: { children: ReactNode }): ReactNode {
  const overview = useWorkbench((state) => state.overview);
  return (
    <div className="overview">
      {overview && <OverviewBar overview={overview} />}
      <div className="overview-picture">{overview === 'plan' ? <SitePlanPane /> : children}</div>
      {overview && <LinkTable overview={overview} />}
    </div>
  );
}

function OverviewBar({ overview }: { overview: Overview }): ReactNode {
  const project = useProject();
  const stationId = useOverview((state) => state.stationId);
  return (
    <div className="overview-bar">
      <Segmented
        label="Picture of the survey"
        value={overview}
        options={[
          ['plan', 'Site plan'],
          ['scans', 'All scans'],
        ]}
        onChange={(chosen) => useWorkbench.setState({ overview: chosen })}
      />
      <SelectField
        label="Links of"
        value={findScan(project, stationId)?.id ?? null}
        options={[[null, 'All stations'], ...project.scans.map(({ id, name }) => [id, name] as const)]}
        onChange={(chosen) => {
          useOverview.setState({ stationId: chosen });
          showOverview(overview, null);
        }}
      />
    </div>
  );
}
