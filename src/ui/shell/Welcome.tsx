import {
  ArrowDownToLine,
  Building2,
  Church,
  Columns3,
  Factory,
  FlipHorizontal2,
  Lock,
  type LucideIcon,
  Target,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { SAMPLE_SITES, type SampleId } from '../../simulation/sample-sites.ts';
import { FILE_ACTIONS } from '../actions/file-actions.ts';
import { PROJECT_ACTIONS } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { loadSample } from '../files/load-scans.ts';
import { RecentProjects } from '../keep/RecentProjects.tsx';
import { useIsRunning } from '../state/activities.ts';
import { Loads } from './Loads.tsx';

const FORMATS = ['E57', 'LAS', 'LAZ', 'PTX', 'PTS', 'PLY', 'PCD', 'XYZ', 'CSV'];

const SAMPLE_ICONS: Record<SampleId, LucideIcon> = {
  office: Building2,
  'symmetric-room': FlipHorizontal2,
  corridor: Columns3,
  hall: Church,
  targets: Target,
  plant: Factory,
};

/** The screen of an empty project. */
export function Welcome(): ReactNode {
  const loading = useIsRunning('load');
  return (
    <main className="welcome">
      <section className="drop-zone">
        <ArrowDownToLine size={26} />
        <h2>{loading ? 'Loading' : 'Drop scans to register them'}</h2>
        {loading ? (
          <Loads />
        ) : (
          <>
            <p className="muted">
              Files or whole folders. No targets, starting poses or settings are needed.
            </p>
            <div className="button-row">
              <ActionButton look="primary" action={PROJECT_ACTIONS.addScans} text="Choose files" />
              <ActionButton action={PROJECT_ACTIONS.addFolder} text="Choose a folder" />
              <ActionButton action={FILE_ACTIONS.open} text="Open a project" />
            </div>
            <ul className="formats" aria-label="Formats">
              {FORMATS.map((format) => (
                <li key={format}>{format}</li>
              ))}
            </ul>
          </>
        )}
      </section>
      <p className="privacy">
        <Lock size={13} />
        Your scans stay on this computer. Nothing is uploaded.
      </p>
      {!loading && <RecentProjects />}
      <section className="samples">
        <h2 className="caption">Or try a simulated site</h2>
        {SAMPLE_SITES.map((site) => {
          const Icon = SAMPLE_ICONS[site.id];
          return (
            <button key={site.id} type="button" disabled={loading} onClick={() => void loadSample(site)}>
              <Icon size={18} />
              <strong>{site.title}</strong>
              <span className="muted">{site.description}</span>
            </button>
          );
        })}
      </section>
    </main>
  );
}
