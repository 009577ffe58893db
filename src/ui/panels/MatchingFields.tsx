import type { ReactNode } from 'react';
import {
  type Element,
  PARAMETERS,
  type Parameter,
} from '../../registration/surface-matching/matching-settings.ts';
import { CheckField, NumberField, SelectField } from '../controls/Fields.tsx';
import { PARAMETER_WORDS } from '../review/parameter-words.ts';
import { changeMatching } from '../state/refining.ts';
import { useProject } from '../state/store.ts';

const ELEMENT_NAMES: Record<Element, string> = {
  quadratic: 'Quadratic',
  bilinear: 'Bilinear',
  planar: 'Planar',
};

export function KeepLevelField(): ReactNode {
  return (
    <CheckField
      label="Keep level"
      description="Trust the scanner’s own levelling, and never tilt a scan."
      checked={useProject().settings.matching.keepLevel}
      onChange={(keepLevel) => changeMatching('Change levelling', { keepLevel })}
    />
  );
}

/** How the surfaces of every link are matched. */
export function MatchingFields(): ReactNode {
  const { element, patches = false } = useProject().settings.matching;
  return (
    <>
      <SelectField
        label="Surface element"
        value={element}
        options={Object.entries(ELEMENT_NAMES) as [Element, string][]}
        onChange={(chosen) => changeMatching('Change surface element', { element: chosen })}
      />
      <SelectField
        label="Match on"
        value={patches}
        options={[
          [false, 'All the overlap'],
          [true, 'Automatic patches'],
        ]}
        onChange={(chosen) => changeMatching('Change patches', { patches: chosen || undefined })}
      />
      {PARAMETERS.map((parameter) => (
        <PriorField key={parameter} parameter={parameter} />
      ))}
    </>
  );
}

function PriorField({ parameter }: { parameter: Parameter }): ReactNode {
  const { priors, keepLevel } = useProject().settings.matching;
  const { symbol, name, unit } = PARAMETER_WORDS[parameter];
  const label = name.endsWith(symbol) ? name : `${name} (${symbol})`;
  const prior = priors[parameter];
  const setPrior = (value: number | null): void =>
    changeMatching('Change parameter', { priors: { ...priors, [parameter]: value } });
  if (keepLevel && (parameter === 'omega' || parameter === 'phi')) {
    return (
      <div className="field muted">
        <span>{label}</span>
        <span>Kept level</span>
      </div>
    );
  }
  const weight = prior || unit.usualWeight * unit.size;
  return (
    <>
      <SelectField
        label={label}
        value={prior}
        options={[
          [null, 'Free'],
          [0, 'Fixed'],
          [weight, 'Weighted'],
        ]}
        onChange={setPrior}
      />
      {prior !== null && prior > 0 && (
        <NumberField
          label={`${symbol} known to (1σ)`}
          suffix={unit.text}
          value={Number((prior / unit.size).toPrecision(6))}
          range={[0.001, 100_000]}
          onCommit={(sigma) => setPrior(sigma * unit.size)}
        />
      )}
    </>
  );
}
