import { Eye, EyeOff, MessageSquareWarning } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatRoughCount, plural } from '../../project/format.ts';
import { type LinkState, linkStateOf } from '../../project/link-state.ts';
import { type ProjectLink, pairKey, type ScanRecord } from '../../project/project.ts';
import { type ScanStatus, standingOf } from '../../project/standing.ts';
import { PROJECT_ACTIONS, showScan } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { PairName, ScanName } from '../controls/ScanName.tsx';
import { Disclosure } from '../controls/Sections.tsx';
import { StatusIcon } from '../controls/Status.tsx';
import { ModelList } from '../model/ModelList.tsx';
import { selectLink, selectScan } from '../state/navigation.ts';
import { warningsOf } from '../state/scan-warnings.ts';
import { reviewedLink, scanStatus, selectedScan, useProject, useWorkbench } from '../state/store.ts';
import { Loads } from './Loads.tsx';

export function Sidebar(): ReactNode {
  const project = useProject();
  const { spare } = standingOf(project);
  const used = project.links.filter((link) => !spare.includes(link));
  return (
    <aside className="sidebar" aria-label="Project">
      <div className="list-title">
        <h2 className="caption">Scans</h2>
        <ActionButton look="icon" action={PROJECT_ACTIONS.addFolder} />
        <ActionButton look="icon" action={PROJECT_ACTIONS.addScans} />
      </div>
      <ul aria-label="Scans">
        {project.scans.map((scan) => (
          <ScanRow key={scan.id} scan={scan} status={scanStatus(project, scan.id)} />
        ))}
      </ul>
      <Loads />
      {used.length > 0 && (
        <>
          <div className="list-title">
            <h2 className="caption">Links</h2>
          </div>
          <LinkList label="Links" links={used} />
        </>
      )}
      {spare.length > 0 && (
        <Disclosure title={`${plural(spare.length, 'other pair')} tried`}>
          <LinkList label="Other pairs" links={spare} />
        </Disclosure>
      )}
      <ModelList />
    </aside>
  );
}

/** Rows are many, and each new link changes few of them. */
const ScanRow = memo(function ScanRow({ scan, status }: { scan: ScanRecord; status: ScanStatus }): ReactNode {
  const isSelected = useWorkbench(
    (state) => (state.step === 'Scans' || state.step === 'Export') && selectedScan(state) === scan,
  );
  const Visibility = scan.visible ? Eye : EyeOff;
  return (
    <li className={scan.visible ? 'row' : 'row hidden-scan'}>
      <button
        type="button"
        className="row-main"
        aria-current={isSelected}
        onClick={() => selectScan(scan.id)}
      >
        <StatusIcon status={status} />
        <ScanName scan={scan} />
        {warningsOf(scan).length > 0 && (
          <MessageSquareWarning size={13} className="tone-ambiguous" role="img" aria-label="Has warnings" />
        )}
        <span className="row-figure">{formatRoughCount(scan.pointCount)}</span>
      </button>
      <button
        type="button"
        className="button icon"
        aria-label={`${scan.visible ? 'Hide' : 'Show'} ${scan.name}`}
        onClick={() => showScan(scan.id, !scan.visible)}
      >
        <Visibility size={14} />
      </button>
    </li>
  );
});

export function LinkList({ label, links }: { label: string; links: readonly ProjectLink[] }): ReactNode {
  const project = useProject();
  const reviewed = useWorkbench(reviewedLink);
  return (
    <ul aria-label={label}>
      {links.map((link) => (
        <LinkRow
          key={pairKey(link)}
          link={link}
          state={linkStateOf(project, link)}
          isCurrent={link === reviewed}
        />
      ))}
    </ul>
  );
}

interface LinkRowProps {
  readonly link: ProjectLink;
  readonly state: LinkState;
  readonly isCurrent: boolean;
}

const LinkRow = memo(function LinkRow({ link, state, isCurrent }: LinkRowProps): ReactNode {
  return (
    <li className="row">
      <button type="button" className="row-main" aria-current={isCurrent} onClick={() => selectLink(link)}>
        <StatusIcon status={state} />
        <PairName pair={link} />
      </button>
    </li>
  );
});
