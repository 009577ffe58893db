import { type ReactNode, useEffect, useRef } from 'react';
import { describeDiameter } from '../../features/targets/target-settings.ts';
import { formatCount, formatLength } from '../../project/format.ts';
import { isSameTarget, type SurveyTarget, surveyTargetsOf } from '../../project/survey-targets.ts';
import { removeTargets, renameTarget } from '../../project/target-edits.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { TextField } from '../controls/Fields.tsx';
import { ScanName } from '../controls/ScanName.tsx';
import { Facts, Note } from '../controls/Sections.tsx';
import { commit, useProject } from '../state/store.ts';
import { CloseUp } from './CloseUp.tsx';
import { ResidualTable } from './ResidualTable.tsx';
import { formatRange, warningsOn } from './target-words.ts';
import { editTargets } from './target-work.ts';
import { TARGET_ACTIONS } from './targets-actions.ts';
import { selectTarget, useTargets } from './targets-state.ts';

const LONGEST_NAME = 16;

/** One target: its name, what each scan made of it, and a close-up from one of them. */
export function SelectedTarget({ target: { name, sightings } }: { target: SurveyTarget }): ReactNode {
  const project = useProject();
  const selected = useTargets((state) => state.selected);
  const sighting = sightings.find((own) => isSameTarget(own, selected)) ?? sightings[0];
  const { scan, target } = sighting;
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selected) top.current?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  function rename(text: string): string | undefined {
    const wish = text.trim();
    if (wish === '' || wish.length > LONGEST_NAME) return `Type 1 to ${LONGEST_NAME} characters.`;
    if (wish !== name && surveyTargetsOf(project).some((other) => other.name === wish))
      return 'Another target has this name.';
    commit('Rename target', (current) => renameTarget(current, sighting, wish));
    return undefined;
  }

  function removeFromScan(): void {
    editTargets('Remove target from scan', (current) => removeTargets(current, [sighting]));
    // An open panorama stays on this scan.
    useTargets.setState({ selected: sightings.find((other) => other !== sighting) });
  }

  return (
    <section className="section" aria-label={`Target ${name}`}>
      <div className="selected-target" ref={top}>
        <div className="target-title">
          <TextField
            key={`${sighting.scanId} ${sighting.targetId}`}
            label="Name"
            value={name}
            onCommit={rename}
          />
          <ActionButton look="icon" action={TARGET_ACTIONS.zoom} />
          <ActionButton look="icon" action={TARGET_ACTIONS.remove} />
        </div>
        <CloseUp sighting={sighting} name={name} />
      </div>
      <ResidualTable
        label={`Scans that saw ${name}`}
        heading="Seen in"
        rows={sightings.map((own) => ({
          key: own.scanId,
          name: <ScanName scan={own.scan} />,
          residual: own.residual,
          remark: sightings.length > 1 ? 'first to see it' : 'no other scan',
          warnings: warningsOn(own),
          selected: own === sighting,
          onSelect: () => selectTarget(own),
        }))}
      />
      {warningsOn(sighting).map((warning) => (
        <Note key={warning} warning>
          {warning}
        </Note>
      ))}
      <Facts
        facts={{
          Fit: `${formatCount(target.points)} points, RMS ${formatLength(target.rms)}`,
          'Centre (1σ)': `± ${formatLength(target.sigma)}`,
          Sphere: `${describeDiameter(target.radius)}${target.range === null ? '' : ` at ${formatRange(target.range)}`}`,
        }}
      />
      {sightings.length > 1 && (
        <button type="button" className="button plain" onClick={removeFromScan}>
          <span className="clipped">Remove from {scan.name} only</span>
        </button>
      )}
    </section>
  );
}
