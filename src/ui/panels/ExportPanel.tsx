import type { ReactNode } from 'react';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import { type Pose, poseToRows } from '../../math/pose.ts';
import { sum } from '../../math/statistics.ts';
import { formatCount, formatFixed, formatList, plural } from '../../project/format.ts';
import type { ScanRecord } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { summaryOf } from '../../project/survey-figures-summary.ts';
import { EXPORT_ACTIONS, poseForFile, useExportOptions } from '../actions/export-actions.ts';
import { FILE_ACTIONS } from '../actions/file-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { LengthField, Segmented, SelectField } from '../controls/Fields.tsx';
import { Lead, Note, Section } from '../controls/Sections.tsx';
import { DestinationField } from '../files/DestinationField.tsx';
import { ModelExport } from '../model/ModelExport.tsx';
import { useActivity } from '../state/activities.ts';
import { selectScan } from '../state/navigation.ts';
import { scanStatus, selectedScan, useProject, useWorkbench } from '../state/store.ts';

export function ExportPanel(): ReactNode {
  const project = useProject();
  const scan = useWorkbench(selectedScan);
  const writing = useActivity('export');
  const format = useExportOptions((options) => options.format);
  if (!scan) return null;
  const pose = poseForFile(project, scan);
  const placed = project.scans.filter(({ id }) => standingOf(project).scans.get(id)?.pose);
  const leftOut = project.scans.filter((other) => !placed.includes(other));
  const doubted = placed.filter(({ id }) => scanStatus(project, id) === 'ambiguous');
  const { onControl } = standingOf(project).network;
  const { grade, headline, findings } = summaryOf(project);
  const names = (scans: ScanRecord[]): string => formatList(scans.map(({ name }) => name));
  return (
    <>
      <Lead title="Export">
        <p className="muted">
          {plural(placed.length, 'scan')} and {formatCount(sum(placed.map(({ pointCount }) => pointCount)))}{' '}
          points, in metres, in {onControl ? 'site coordinates' : `the frame of ${project.scans[0].name}`}.
        </p>
        {project.control.length > 0 && !onControl && (
          <Note warning>The control points are not applied. The Control step says why.</Note>
        )}
        {doubted.length > 0 && (
          <Note warning>Placed by a best guess that you have not accepted: {names(doubted)}.</Note>
        )}
        {leftOut.length > 0 && <Note warning>Not placed, and so left out: {names(leftOut)}.</Note>}
        <ExportFields />
        {writing ? (
          <ActivityRow activity={writing} />
        ) : (
          <ActionButton
            look="primary"
            action={EXPORT_ACTIONS.exportScans}
            text={`Export ${format.toUpperCase()}`}
          />
        )}
      </Lead>
      <ModelExport />
      <Section title="Report">
        <Note warning={grade !== 'within'}>
          {headline}. {findings.at(0)?.text}
        </Note>
        <div className="button-row">
          <ActionButton action={EXPORT_ACTIONS.openReport} />
          <ActionButton action={EXPORT_ACTIONS.downloadReport} />
        </div>
        <p className="muted">One HTML file. For a PDF to sign, open it and print.</p>
      </Section>
      <Section title="Project">
        <ActionButton action={FILE_ACTIONS.save} text="Save a project file" />
        <p className="muted">A .tiepoint file keeps all the work, to back it up or pass it on.</p>
      </Section>
      <Section title="Matrices">
        <SelectField
          label="Scan"
          value={scan.id}
          options={project.scans.map(({ id, name }) => [id, name])}
          onChange={selectScan}
        />
        {pose ? (
          <>
            <Matrix pose={pose} />
            <p className="muted">
              Takes the file’s coordinates ({scan.unit}) into{' '}
              {onControl ? 'site coordinates' : 'the project frame'}. CloudCompare reads it under Edit, Apply
              transformation.
            </p>
            <div className="button-row">
              <ActionButton action={EXPORT_ACTIONS.copyMatrix} />
              <ActionButton action={EXPORT_ACTIONS.downloadMatrix} />
            </div>
          </>
        ) : (
          <p className="muted">This scan is not placed, so it has no matrix.</p>
        )}
        <div className="button-row">
          <ActionButton action={EXPORT_ACTIONS.matricesText} />
          <ActionButton action={EXPORT_ACTIONS.matricesCsv} />
        </div>
      </Section>
    </>
  );
}

function ExportFields(): ReactNode {
  const { format, perScan, spacing } = useExportOptions();
  const change = useExportOptions.setState;
  return (
    <>
      <Segmented
        label="Format"
        value={format}
        options={EXPORT_FORMATS.map(({ id, label }) => [id, label])}
        onChange={(chosen) => change({ format: chosen })}
      />
      <p className="muted">{EXPORT_FORMATS.find(({ id }) => id === format)?.description}.</p>
      <SelectField
        label="Files"
        value={perScan}
        options={[
          [false, 'One for all scans'],
          [true, 'One each, zipped'],
        ]}
        onChange={(chosen) => change({ perScan: chosen })}
      />
      <LengthField
        label="Thin to"
        placeholder="All points"
        value={spacing}
        range={[0.00001, 100]}
        onCommit={(metres) => change({ spacing: metres })}
        onClear={() => change({ spacing: null })}
      />
      <DestinationField />
    </>
  );
}

const INDICES = [0, 1, 2, 3];

/** Rounded to fit. The copy and the file carry every digit. */
function Matrix({ pose }: { pose: Pose }): ReactNode {
  const rows = poseToRows(pose);
  return (
    <table className="matrix" aria-label="Transformation matrix">
      <tbody>
        {INDICES.map((row) => (
          <tr key={row}>
            {INDICES.map((column) => (
              <td key={column}>{formatFixed(rows[row][column], column === 3 ? 4 : 5)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
