import { type ReactNode, useMemo, useState } from 'react';
import { formatLength, plural } from '../../project/format.ts';
import { findScan, type Project, type ScanRecord } from '../../project/project.ts';
import { makeReference } from '../../project/scan-edits.ts';
import { standingOf } from '../../project/standing.ts';
import { summaryOf } from '../../project/survey-figures-summary.ts';
import { PROJECT_ACTIONS, STEP_ACTIONS } from '../actions/project-actions.ts';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { NumberField, SelectField } from '../controls/Fields.tsx';
import { Facts, Lead, Note, Section } from '../controls/Sections.tsx';
import { StatusBadge } from '../controls/Status.tsx';
import { KeepLevelField } from '../panels/MatchingFields.tsx';
import { GroupNotes } from '../panels/NetworkNotes.tsx';
import { PlaceAgainst } from '../panels/PlaceAgainst.tsx';
import { StationPrecision } from '../panels/StationPrecision.tsx';
import { commit, scanStatus, useProject } from '../state/store.ts';
import { useOverview } from './overview-state.ts';

/** The context panel of the overview while no link is chosen. */
export function SurveyPanel(): ReactNode {
  const project = useProject();
  const station = findScan(
    project,
    useOverview((state) => state.stationId),
  );
  return station ? (
    <StationPanel key={station.id} project={project} scan={station} />
  ) : (
    <Summary project={project} />
  );
}

function setReference(scanId: number): void {
  commit('Change reference', (project) => makeReference(project, scanId));
}

function setTolerance(millimetres: number): void {
  commit('Change tolerance', (project) => ({
    ...project,
    settings: { ...project.settings, tolerance: millimetres / 1000 },
  }));
}

function Summary({ project }: { project: Project }): ReactNode {
  const { grade, headline, findings, largest } = useMemo(() => summaryOf(project), [project]);
  const { doubtful } = standingOf(project);
  const { scans, settings } = project;
  const [fromId, setFromId] = useState<number | null>(null);
  const from = findScan(project, fromId) ?? scans[scans.length - 1];
  const names = scans.map(({ id, name }) => [id, name] as const);
  const lengthOf = (metres: number | null): string | null => (metres === null ? null : formatLength(metres));
  return (
    <>
      <Lead title={`Survey of ${plural(scans.length, 'scan')}`}>
        <p className={`survey-grade quality-${grade}`} role="status">
          {headline}
        </p>
        {findings.map((finding) => (
          <Note key={finding.text} warning={finding.grade !== 'within'}>
            {finding.text}
          </Note>
        ))}
        <Facts
          facts={{
            'Least certain station (95%)': lengthOf(largest.uncertainty),
            'Largest RMS': lengthOf(largest.rms),
            'Largest misclosure': lengthOf(largest.misclosure),
          }}
        />
        {doubtful.length > 0 ? (
          <ActionButton
            look="primary"
            action={REVIEW_ACTIONS.nextDoubtful}
            text={`Review ${plural(doubtful.length, 'doubtful link')}`}
          />
        ) : (
          <ActionButton look="primary" action={STEP_ACTIONS.Export} text="Export the result" />
        )}
        <ActionButton action={REVIEW_ACTIONS.distances} text="Distances between the scans" />
      </Lead>
      <Section title="Adjustment">
        <NumberField
          label="Tolerance"
          suffix="mm"
          value={Number((1000 * settings.tolerance).toPrecision(6))}
          range={[0.001, 10_000]}
          onCommit={setTolerance}
        />
        <SelectField label="Reference scan" value={scans[0].id} options={names} onChange={setReference} />
        <KeepLevelField />
      </Section>
      <Section title="Add a link">
        <SelectField label="Scan" value={from.id} options={names} onChange={setFromId} />
        <PlaceAgainst key={from.id} scan={from} adding />
        <ActionButton
          action={PROJECT_ACTIONS.register}
          text="Look for more links"
          hint="Links the scans that your changes have put side by side"
        />
      </Section>
    </>
  );
}

function StationPanel({ project, scan }: { project: Project; scan: ScanRecord }): ReactNode {
  const status = scanStatus(project, scan.id);
  return (
    <>
      <Lead title={scan.name} aside={<StatusBadge status={status} />}>
        <p className="muted">The table lists the links of this station.</p>
        <GroupNotes project={project} scan={scan} />
        <div className="button-row">
          <ActionButton action={REVIEW_ACTIONS.overview} text="All stations" />
          {status !== 'reference' && (
            <button type="button" className="button plain" onClick={() => setReference(scan.id)}>
              Use as reference
            </button>
          )}
        </div>
      </Lead>
      <StationPrecision project={project} scan={scan} />
      <Section title="Add a link">
        <PlaceAgainst scan={scan} adding />
      </Section>
    </>
  );
}
