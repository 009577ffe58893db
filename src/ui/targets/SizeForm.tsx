import type { ReactNode } from 'react';
import {
  COMMON_DIAMETERS,
  describeDiameter,
  LARGEST_RADIUS,
  SMALLEST_RADIUS,
} from '../../features/targets/target-settings.ts';
import { parseNumber } from '../../project/format.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField, TextField } from '../controls/Fields.tsx';
import { Note } from '../controls/Sections.tsx';
import { useProject } from '../state/store.ts';
import { faultOf, TARGET_ACTIONS } from './targets-actions.ts';
import { editDraft, useTargets, useWantedSettings } from './targets-state.ts';

const COMMON_RADII = COMMON_DIAMETERS.map((diameter) => diameter / 2);
const SIZES: readonly (readonly [number | 'common' | 'other', string])[] = [
  ['common', 'Try common sizes'],
  ...COMMON_RADII.map((radius) => [radius, `${describeDiameter(radius)} across`] as const),
  ['other', 'Another size'],
];

/** Millimetres of each measure in a metre of radius. */
const MEASURES = { Diameter: 2000, Radius: 1000 };

/** The one thing that the finder needs to be told, and the button that starts it. */
export function SizeForm({ primary }: { primary: boolean }): ReactNode {
  const searched = useProject().settings.targets !== null;
  const settings = useWantedSettings();
  const { typing, draft } = useTargets();
  const { radius } = settings;
  const isTyped = typing !== 'no' || (radius !== 'common' && !COMMON_RADII.includes(radius));
  const known = typing === 'invalid' || radius === 'common' ? null : radius;
  const fault = faultOf(settings);

  function pick(size: (typeof SIZES)[number][0]): void {
    useTargets.setState({ typing: size !== 'other' ? 'no' : radius === 'common' ? 'invalid' : 'valid' });
    if (size !== 'other') editDraft(settings, { radius: size });
  }

  function type(text: string, perRadius: number): string | undefined {
    const millimetres = parseNumber(text.replace(/mm\s*$/, ''));
    const problem =
      millimetres === null ? 'Type a number of millimetres.' : problemOf(millimetres, perRadius);
    useTargets.setState({ typing: problem ? 'invalid' : 'valid' });
    if (millimetres !== null && !problem) editDraft(settings, { radius: millimetres / perRadius });
    return problem;
  }

  return (
    <>
      <SelectField label="Sphere size" value={isTyped ? 'other' : radius} options={SIZES} onChange={pick} />
      {isTyped &&
        Object.entries(MEASURES).map(([label, perRadius]) => (
          <TextField
            key={label}
            label={label}
            suffix="mm"
            value={known === null ? '' : String(Number((known * perRadius).toFixed(3)))}
            onCommit={(text) => type(text, perRadius)}
          />
        ))}
      {fault && <Note warning>{fault}</Note>}
      <ActionButton
        look={primary || draft ? 'primary' : 'plain'}
        action={TARGET_ACTIONS.find}
        text={searched ? 'Search again' : undefined}
      />
    </>
  );
}

function problemOf(millimetres: number, perRadius: number): string | undefined {
  const [least, most] = [SMALLEST_RADIUS * perRadius, LARGEST_RADIUS * perRadius];
  const fits = (value: number): boolean => value >= least && value <= most;
  if (fits(millimetres)) return undefined;
  const meant = Number((1000 * millimetres).toFixed(3));
  return fits(meant)
    ? `That looks like metres. For ${millimetres} m, type ${meant}.`
    : `Type ${least} to ${most} mm.`;
}
