import type { ReactNode } from 'react';
import type { Unit } from '../../cloud/units.ts';
import { formatCount, formatLength } from '../../project/format.ts';
import { type Project, type ScanRecord, touches } from '../../project/project.ts';
import { renameScan, setScanUnit } from '../../project/scan-edits.ts';
import { standingOf } from '../../project/standing.ts';
import { PROJECT_ACTIONS } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { TextField } from '../controls/Fields.tsx';
import { Facts, Lead, Note, Section } from '../controls/Sections.tsx';
import { StatusBadge } from '../controls/Status.tsx';
import { UnitField } from '../controls/UnitField.tsx';
import { Exclusions } from '../review/Regions.tsx';
import { LinkList } from '../shell/Sidebar.tsx';
import { useDerived } from '../state/derived.ts';
import { preparedScans } from '../state/scan-data.ts';
import { storedScan } from '../state/scan-registry.ts';
import { warningsOf } from '../state/scan-warnings.ts';
import { commit, scanStatus, selectedScan, useProject, useWorkbench } from '../state/store.ts';
import { commitAndRegister } from '../state/survey-run.ts';
import { GroupNotes } from './NetworkNotes.tsx';
import { PlaceAgainst } from './PlaceAgainst.tsx';
import { StationPrecision } from './StationPrecision.tsx';

export function ScanPanel(): ReactNode {
  const project = useProject();
  const scan = useWorkbench(selectedScan);
  if (!scan) return null;
  const status = scanStatus(project, scan.id);
  const links = project.links.filter((link) => touches(link, scan.id));
  return (
    <div key={scan.id}>
      <Lead title={scan.name} aside={<StatusBadge status={status} />}>
        {status === 'reference' && !standingOf(project).network.onControl && (
          <p className="muted">This scan stays where it is and defines the project frame.</p>
        )}
        {status === 'unplaced' && (
          <>
            <p>
              No sure chain of links joins this scan to the reference. Choose a scan that saw the same
              surfaces, and place it against that one.
            </p>
            <GroupNotes project={project} scan={scan} />
            <PlaceAgainst scan={scan} primary />
          </>
        )}
        {warningsOf(scan).map((warning) => (
          <Note key={warning} warning>
            {warning}
          </Note>
        ))}
        <ScanFields project={project} scan={scan} />
        <div className="button-row">
          {status !== 'reference' && <ActionButton action={PROJECT_ACTIONS.makeReference} />}
          <ActionButton action={PROJECT_ACTIONS.removeScan} />
        </div>
      </Lead>
      <StationPrecision project={project} scan={scan} />
      <Section title="Details">
        <ScanFacts project={project} scan={scan} />
      </Section>
      {project.scans.length > 1 && (
        <Section title="Links">
          {links.length > 0 && <LinkList label="Links of this scan" links={links} />}
          {status !== 'unplaced' && links.length < project.scans.length - 1 && <PlaceAgainst scan={scan} />}
        </Section>
      )}
      <Section title="Excluded regions">
        <p className="muted">
          Surface matching leaves these out: a parked car, say. The points stay in exports.
        </p>
        <Exclusions scan={scan} text="Exclude a region" />
      </Section>
    </div>
  );
}

interface ScanProps {
  readonly project: Project;
  readonly scan: ScanRecord;
}

function ScanFields({ project, scan }: ScanProps): ReactNode {
  const setUnit = (scans: readonly ScanRecord[], unit: Unit): void =>
    commitAndRegister('Change unit', (old) =>
      scans.reduce((edited, { id }) => setScanUnit(edited, id, unit), old),
    );
  return (
    <>
      <TextField
        label="Name"
        value={scan.name}
        onCommit={(name) => {
          if (name.trim() === '') return 'A scan needs a name.';
          commit('Rename scan', (old) => renameScan(old, scan.id, name));
          return undefined;
        }}
      />
      <UnitField label="Unit" value={scan.unit} onChange={(unit) => setUnit([scan], unit)} />
      {project.scans.some((other) => other.unit !== scan.unit) && (
        <button type="button" className="button plain" onClick={() => setUnit(project.scans, scan.unit)}>
          Use this unit for all scans
        </button>
      )}
    </>
  );
}

function ScanFacts({ project, scan }: ScanProps): ReactNode {
  const [prepared] = useDerived(preparedScans, project, [[scan]]);
  const { grid, intensities, colors } = storedScan(scan.id);
  const attributes = [intensities && 'Intensity', colors && 'RGB'].filter(Boolean).join(', ');
  return (
    <Facts
      facts={{
        File: scan.fileName ?? 'Simulated',
        Points: formatCount(scan.pointCount),
        Grid: grid && `${formatCount(grid.rows)} rows × ${formatCount(grid.columns)} columns`,
        Attributes: attributes,
        Spacing: prepared && formatLength(prepared.spacing),
        Noise: prepared && formatLength(prepared.noise),
        'Scanner position': prepared && (prepared.viewpoint ? 'Known' : 'Unknown'),
        'Scene axes': prepared && (prepared.axes ? 'Found' : 'None'),
      }}
    />
  );
}
