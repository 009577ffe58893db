import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SegmentationSettings } from '../../features/segmentation-settings.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../project/project.ts';
import type { Method } from '../../registration/methods.ts';
import type { Action } from '../actions/action.ts';
import { PROJECT_ACTIONS } from '../actions/project-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { NumberField, SelectField } from '../controls/Fields.tsx';
import { Disclosure } from '../controls/Sections.tsx';
import { projectOf, useProject } from '../state/store.ts';
import { registerAgain } from '../state/survey-run.ts';
import { KeepLevelField, MatchingFields } from './MatchingFields.tsx';

const METHOD_NAMES: Record<Method, string> = {
  auto: 'Automatic',
  axes: 'Scene axes',
  lines: 'Lines',
  circles: 'Circles',
  spheres: 'Sphere targets',
  objects: 'Pipes, vessels and planes',
  features: 'Local features',
  thorough: 'Thorough search',
  current: 'Poses in the files',
};

/** The settings that Advanced shows. Targets and the tolerance belong to the job, and have no default to go back to. */
function advancedOf({ method, refine, segmentation, matching }: Settings): Partial<Settings> {
  return { method, refine, segmentation, matching };
}

const RESTORE_DEFAULTS: Action = {
  label: 'Defaults',
  icon: RotateCcw,
  plan: (state) =>
    JSON.stringify(advancedOf(projectOf(state).settings)) !== JSON.stringify(advancedOf(DEFAULT_SETTINGS)) &&
    (() => registerAgain('Restore defaults', advancedOf(DEFAULT_SETTINGS))),
};

export function AdvancedSettings(): ReactNode {
  const { method, refine, segmentation, matching } = useProject().settings;
  const segment = (changes: Partial<SegmentationSettings>): void =>
    registerAgain('Change segmentation', { segmentation: { ...segmentation, ...changes } });
  const title = ['Advanced', method !== 'auto' && METHOD_NAMES[method], matching.keepLevel && 'Keep level'];
  return (
    <Disclosure title={title.filter(Boolean).join(' · ')}>
      <KeepLevelField />
      <h3 className="caption">Search</h3>
      <p className="muted">
        A change registers again. Links that you adjusted, accepted or rejected are kept.
      </p>
      <SelectField
        label="Matcher"
        value={method}
        options={Object.entries(METHOD_NAMES) as [Method, string][]}
        onChange={(chosen) => registerAgain('Change matcher', { method: chosen })}
      />
      <SelectField
        label="Refinement"
        value={refine}
        options={[
          [true, 'Surface matching'],
          [false, 'None'],
        ]}
        onChange={(chosen) => registerAgain('Change refinement', { refine: chosen })}
      />
      <h3 className="caption">Segmentation</h3>
      <SelectField
        label="Neighbourhood"
        value={segmentation.neighbourhood}
        options={[
          ['nearest', 'Nearest points'],
          ['distance', 'Fixed distance'],
        ]}
        onChange={(neighbourhood) => segment({ neighbourhood })}
      />
      {segmentation.neighbourhood === 'nearest' ? (
        <NumberField
          label="Neighbours"
          value={segmentation.neighbours}
          range={[3, 100]}
          onCommit={(neighbours) => segment({ neighbours: Math.round(neighbours) })}
        />
      ) : (
        <NumberField
          label="Distance"
          suffix="m"
          placeholder="From the spacing"
          value={segmentation.distance}
          range={[0.0001, 10]}
          onCommit={(distance) => segment({ distance })}
          onClear={() => segment({ distance: null })}
        />
      )}
      <NumberField
        label="Smoothness"
        suffix="°"
        value={segmentation.smoothness}
        range={[1, 90]}
        onCommit={(smoothness) => segment({ smoothness })}
      />
      <NumberField
        label="Residual percentile"
        suffix="%"
        value={segmentation.residualPercentile}
        range={[1, 100]}
        onCommit={(residualPercentile) => segment({ residualPercentile })}
      />
      <h3 className="caption">Surface matching</h3>
      <p className="muted">A change refines the automatic links from where they are, without a search.</p>
      <MatchingFields />
      <div className="button-row">
        <ActionButton action={PROJECT_ACTIONS.registerAgain} />
        <ActionButton action={RESTORE_DEFAULTS} />
      </div>
    </Disclosure>
  );
}
