import type { ReactNode } from 'react';
import { unsearchedScans } from '../../../workers/search-project.ts';
import { describeDiameter } from '../../features/targets/target-settings.ts';
import { best } from '../../math/selection.ts';
import { length } from '../../math/vector.ts';
import { plural } from '../../project/format.ts';
import { type SurveyTarget, surveyTargetsOf } from '../../project/survey-targets.ts';
import type { Action } from '../actions/action.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { OnStage } from '../controls/OnStage.tsx';
import { Lead, Section } from '../controls/Sections.tsx';
import { useActivity, useIsRunning } from '../state/activities.ts';
import { useProject } from '../state/store.ts';
import { registerAutomatically } from '../state/survey-run.ts';
import { PanoramaPane } from './PanoramaPane.tsx';
import { ResidualTable } from './ResidualTable.tsx';
import { ScanCoverage } from './ScanCoverage.tsx';
import { SelectedTarget } from './SelectedTarget.tsx';
import { SizeForm } from './SizeForm.tsx';
import { TargetAdvanced } from './TargetAdvanced.tsx';
import { describeSizes, radiiFound, warningsOn } from './target-words.ts';
import { SEARCH } from './target-work.ts';
import { TARGET_ACTIONS } from './targets-actions.ts';
import { selectSurveyTarget, usePanoramaScan, useSelectedTarget, useTargets } from './targets-state.ts';
import './targets.css';

const SEARCH_THE_REST: Action = {
  label: 'Search the remaining scans',
  plan: () => () => registerAutomatically({ label: 'Find targets' }),
};

export function TargetsPanel(): ReactNode {
  const project = useProject();
  const panoramaScan = usePanoramaScan();
  const selected = useSelectedTarget();
  const isSought = project.settings.targets !== null;
  const anyFound = surveyTargetsOf(project).length > 0;
  return (
    <>
      {anyFound ? <Found /> : <NoneYet />}
      {selected && <SelectedTarget target={selected} />}
      {isSought && <ScanCoverage />}
      {anyFound && (
        <Section title="Search">
          <SizeForm primary={false} />
          <p className="muted small">
            A new search brings back removed targets, and drops those that you added.
          </p>
          <ActionButton action={TARGET_ACTIONS.stop} />
        </Section>
      )}
      <TargetAdvanced />
      <OnStage>{isSought && panoramaScan && <PanoramaPane scan={panoramaScan} />}</OnStage>
    </>
  );
}

/** The search, or the registration that follows it. */
function Progress(): ReactNode {
  const search = useActivity(SEARCH.kind, SEARCH.subject);
  const survey = useActivity('survey');
  const waiting = unsearchedScans(useProject()).length > 0;
  const activity = search ?? survey;
  if (activity) return <ActivityRow activity={activity} />;
  return waiting && <ActionButton look="primary" action={SEARCH_THE_REST} />;
}

function Tools(): ReactNode {
  const pointing = useTargets((state) => state.pointing);
  const panoramaScan = usePanoramaScan();
  return (
    <div className="button-row">
      <ActionButton action={TARGET_ACTIONS.add} text="Add a target" pressed={pointing} />
      <ActionButton action={TARGET_ACTIONS.panorama} pressed={panoramaScan !== undefined} />
    </div>
  );
}

function NoneYet(): ReactNode {
  const { settings, scans } = useProject();
  const searching = useIsRunning(SEARCH.kind, SEARCH.subject);
  const radius = scans.some(({ targets }) => targets) ? settings.targets?.radius : undefined;
  if (radius === undefined || searching) {
    return (
      <Lead title="Sphere targets">
        <p className="muted">
          If spheres were set out, give their size. They are found in every scan and used in the registration,
          with nothing to pick. Scans without them need no more than the Register step.
        </p>
        <SizeForm primary={!settings.targets} />
        <Progress />
      </Lead>
    );
  }
  return (
    <Lead title="No targets found">
      <p>
        The scans show no sphere{' '}
        {radius === 'common' ? 'of a common size' : `${describeDiameter(radius)} across`}. Try another size,
        or click one in a panorama. A thinned scan may keep too few points on a sphere, so use the full one.
      </p>
      <SizeForm primary />
      <Tools />
      <ActionButton action={TARGET_ACTIONS.stop} />
      <Progress />
    </Lead>
  );
}

function Found(): ReactNode {
  const project = useProject();
  const selected = useSelectedTarget();
  const targets = surveyTargetsOf(project);
  const shared = targets.filter(({ sightings }) => sightings.length > 1);
  const rows = targets.map((target) => ({
    key: target.name,
    name: target.name,
    residual: largestResidual(target),
    remark: 'in one scan only',
    warnings: target.sightings.flatMap(warningsOn),
    selected: target === selected,
    onSelect: () => selectSurveyTarget(target),
  }));
  return (
    <Lead
      title={plural(targets.length, 'target')}
      aside={<span className="muted">{describeSizes(radiiFound(project))}</span>}
    >
      <Progress />
      <ResidualTable label="Targets" heading="Target" rows={rows} />
      {shared.length > 0 && (
        <p className="muted small">
          {shared.some(({ isAdjusted }) => isAdjusted)
            ? 'In mm: of the scan furthest from the adjusted centre.'
            : 'In mm: the later scan less the first that saw it.'}
        </p>
      )}
      <Tools />
    </Lead>
  );
}

function largestResidual({ sightings }: SurveyTarget): SurveyTarget['sightings'][number]['residual'] {
  const residuals = sightings.map(({ residual }) => residual).filter((residual) => residual !== null);
  return best(residuals, length).at(0) ?? null;
}
