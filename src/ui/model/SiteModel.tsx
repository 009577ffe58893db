import type { ReactNode } from 'react';
import { DEVIATION_REACH } from '../../features/detection/deviation-views.ts';
import { formatCount, formatLength, formatList } from '../../project/format.ts';
import type { Project } from '../../project/project.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Facts, Figures, Lead, Note, Section } from '../controls/Sections.tsx';
import { Photos } from '../photos/Photos.tsx';
import { scanStatus, useProject } from '../state/store.ts';
import { AddPart } from './AddPart.tsx';
import { AddShape } from './AddShape.tsx';
import { AdjustTogether } from './AdjustTogether.tsx';
import { DeviationHistogram, shareText } from './DeviationHistogram.tsx';
import { ModelExport } from './ModelExport.tsx';
import { MODEL_ACTIONS } from './model-actions.ts';
import { modelOf } from './model-of.ts';
import { scansInScope, useModel } from './model-state.ts';
import { Outcome } from './Outcome.tsx';
import { ToleranceField } from './ToleranceField.tsx';

/** The panel while nothing is selected. `fresh` is false while the deviations are being measured anew. */
export function SiteModel({ fresh }: { fresh: boolean }): ReactNode {
  const project = useProject();
  const { scope, siteView } = useModel();
  const { items, scans } = modelOf(project);
  const open = items.filter(({ status }) => status !== 'accepted').length;
  const explained = fresh && siteView ? shareText(siteView.tally.within, siteView.points) : '…';
  const visible = scansInScope(project, null).length;
  const all =
    visible === project.scans.length ? 'The whole site' : `${visible} of ${project.scans.length} scans`;
  return (
    <>
      <Lead title="Model">
        {items.length === 0 ? (
          <p>
            Find the planes, pipes, elbows, cones and spheres in the scans. Then check each against its
            points.
          </p>
        ) : (
          <Figures
            figures={{
              'In all': formatCount(items.length),
              'To check': formatCount(open),
              Explained: explained,
            }}
          />
        )}
        {scans.length > 1 && (
          <SelectField
            label="Work in"
            value={scans.some(({ record }) => record.id === scope) ? scope : null}
            options={[[null, all], ...scans.map(({ record }) => [record.id, record.name] as const)]}
            onChange={(chosen) => useModel.setState({ scope: chosen })}
          />
        )}
        {warningsOf(project, scope).map((warning) => (
          <Note key={warning} warning>
            {warning}
          </Note>
        ))}
        <div className="button-row">
          {open > 0 && <ActionButton look="primary" action={MODEL_ACTIONS.check} text="Check each" />}
          <ActionButton
            look={items.length === 0 ? 'primary' : 'plain'}
            action={MODEL_ACTIONS.detect}
            text={items.length === 0 ? undefined : 'Detect again'}
            hint={items.length === 0 ? undefined : 'Keeps the shapes that you accepted or fitted'}
          />
        </div>
        <Outcome />
      </Lead>
      <AddShape />
      {items.length > 0 && (
        <Section title="Deviations">
          <ToleranceField />
          {siteView ? (
            <SiteFigures />
          ) : (
            <p className="muted">{visible > 0 ? 'Measuring…' : 'No points are shown.'}</p>
          )}
        </Section>
      )}
      <AddPart />
      <Photos />
      <ModelExport />
      {scans.length > 1 && <AdjustTogether />}
    </>
  );
}

function SiteFigures(): ReactNode {
  const view = useModel(({ siteView }) => siteView);
  if (!view) return null;
  const { tolerance, within, measured } = view.tally;
  const reach = formatLength(DEVIATION_REACH * tolerance);
  const share = (count: number): string => shareText(count, view.points);
  return (
    <>
      <DeviationHistogram tally={view.tally} />
      <Facts
        facts={{
          [`Within ${formatLength(tolerance)} of a shape`]: share(within),
          [`Further, up to ${reach}`]: share(measured - within),
          'On no shape': share(view.points - measured),
        }}
      />
    </>
  );
}

function warningsOf(project: Project, scope: number | null): string[] {
  const { scans, unplaced } = modelOf(project);
  const used = scansInScope(project, scope).map(({ record }) => record);
  const left = project.scans.filter((scan) => !scans.some(({ record }) => record === scan));
  const unsure =
    used.length > 1
      ? used.filter(({ id }) => ['ambiguous', 'waiting'].includes(scanStatus(project, id)))
      : [];
  const names = (records: Project['scans']): string => formatList(records.map(({ name }) => name));
  return [
    used.length === 0 && 'No placed scan is shown. Show one in the list of scans.',
    left.length > 0 &&
      `Left out until placed under Register: ${names(left)}${unplaced ? `, with ${unplaced}` : ''}.`,
    unsure.length > 0 &&
      `Not surely registered: ${names(unsure)}. A wrong pose doubles shapes, so register first, or work in one scan.`,
  ].filter((warning) => warning !== false);
}
