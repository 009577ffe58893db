import type { ReactNode } from 'react';
import { parametersFor, type TargetParameters } from '../../features/targets/target-settings.ts';
import { parseNumber } from '../../project/format.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { NumberField, TextField } from '../controls/Fields.tsx';
import { Disclosure, Note } from '../controls/Sections.tsx';
import { faultOf, TARGET_ACTIONS } from './targets-actions.ts';
import { editDraft, useWantedSettings } from './targets-state.ts';

type Parameter = Exclude<keyof TargetParameters, 'radius'>;

const FIELDS: readonly { name: Parameter; label: string; suffix?: 'm' | 'σ' }[] = [
  { name: 'innerClearance', label: 'Inner clearance', suffix: 'm' },
  { name: 'outerClearance', label: 'Outer clearance', suffix: 'm' },
  { name: 'clearanceInFront', label: 'Clear in front', suffix: 'm' },
  { name: 'clearanceBehind', label: 'Clear behind', suffix: 'm' },
  { name: 'noiseMultiple', label: 'Surface tolerance', suffix: 'σ' },
  { name: 'leastPoints', label: 'Least points' },
  { name: 'leastFill', label: 'Least fill' },
  { name: 'distanceTolerance', label: 'Match tolerance', suffix: 'm' },
];

/** The paper's other eight parameters, and the known distances. */
export function TargetAdvanced(): ReactNode {
  const settings = useWantedSettings();
  const fault = faultOf(settings);
  const { radius, knownDistances = [] } = settings;
  const overridden =
    FIELDS.filter(({ name }) => settings[name] !== undefined).length + Math.sign(knownDistances.length);

  function placeholderOf({ name, suffix }: (typeof FIELDS)[number]): string {
    if (radius !== 'common') return String(Number(parametersFor(radius, settings)[name].toFixed(4)));
    return suffix === 'm' ? 'From the size' : String(parametersFor(1)[name]);
  }

  function typeDistances(text: string): string | undefined {
    // A comma between digits is a decimal one, as in every other field.
    const words = text.split(/,\s+|[;\s]+/).filter(Boolean);
    const distances = words.map((word) => parseNumber(word) ?? 0);
    if (distances.some((distance) => distance <= 0)) return 'Type lengths with spaces between: 7.31 12.05';
    editDraft(settings, { knownDistances: distances.length > 0 ? distances : undefined });
    return undefined;
  }

  return (
    <Disclosure title={overridden > 0 ? `Advanced · ${overridden} set` : 'Advanced'}>
      <p className="muted">An empty field follows from the size and the measured noise.</p>
      {FIELDS.map((field) => (
        <NumberField
          key={field.name}
          label={field.label}
          suffix={field.suffix}
          placeholder={placeholderOf(field)}
          value={settings[field.name] ?? null}
          onCommit={(value) => editDraft(settings, { [field.name]: value })}
          onClear={() => editDraft(settings, { [field.name]: undefined })}
        />
      ))}
      <TextField
        label="Known distances"
        suffix="m"
        placeholder="None"
        value={knownDistances.join(' ')}
        onCommit={typeDistances}
      />
      <p className="muted small">
        Between targets, measured beforehand. A match must then include one of them.
      </p>
      {fault && <Note warning>{fault}</Note>}
      <ActionButton action={TARGET_ACTIONS.find} text="Apply" />
    </Disclosure>
  );
}
