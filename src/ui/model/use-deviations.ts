// Keeps the points' distances from the models up to date in the store, while a panel that shows them is open.
import { useEffect } from 'react';
import type { DeviationView, ViewInput } from '../../features/detection/deviation-views.ts';
import { compose, shift } from '../../math/pose.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { useDerived } from '../state/derived.ts';
import { reportFailure } from '../state/notices.ts';
import { quickPool } from '../state/pool.ts';
import { displays } from '../state/scan-data.ts';
import { useProject } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';
import type { Measure } from '../viewport/viewport-props.ts';
import type { ModelItem } from './model-item.ts';
import { modelOf } from './model-of.ts';
import { type Measured, type ModelState, scansInScope, useModel } from './model-state.ts';

interface Inputs {
  readonly input: ViewInput;
  readonly cloudKeys: readonly string[];
  readonly key: string;
}

function useInputs(): Inputs | undefined {
  const project = useProject();
  const scans = scansInScope(
    project,
    useModel(({ scope }) => scope),
  );
  const drawn = useDerived(
    displays,
    project,
    scans.map(({ record }) => [record]),
  );
  const { items, tolerance } = modelOf(project);
  const clouds = scans.flatMap(({ pose }, index) => {
    const cloud = drawn[index];
    return cloud ? [{ positions: cloud.positions, pose: compose(pose, shift(cloud.origin)) }] : [];
  });
  if (items.length === 0 || scans.length === 0 || clouds.length < scans.length) return undefined;
  return {
    input: { clouds, shapes: items.map(({ geometry }) => geometry.surface), tolerance },
    cloudKeys: scans.map(({ record }) => displays.keyOf(project, record)),
    key: JSON.stringify([
      tolerance,
      scans.map(({ pose }) => pose),
      items.map(({ geometry }) => geometry.version),
    ]),
  };
}

/** Measures the display clouds, and gives each a way to have its streamed points measured likewise. */
async function measured<View extends DeviationView>(
  { input, cloudKeys }: Inputs,
  run: (input: ViewInput) => Promise<View>,
): Promise<Measured<View>> {
  const measures = input.clouds.map(
    ({ pose }): Measure =>
      async (lists) => {
        const measuring = run({ ...input, clouds: lists.map((positions) => ({ positions, pose })) });
        measuring.catch((error) => reportFailure('Measuring deviations', error));
        return (await measuring).clouds;
      },
  );
  return { ...(await run(input)), cloudKeys, measures };
}

function useInStore<Name extends 'siteView' | 'ownView'>(name: Name, value: ModelState[Name]): void {
  useEffect(() => useModel.setState({ [name]: value }), [name, value]);
  useEffect(() => () => useModel.setState({ [name]: null }), [name]);
}

/** Tells whether the view in the store is that of the project as it is now. */
export function useSiteDeviations(): boolean {
  const inputs = useInputs();
  const answer = useLatest(
    inputs && {
      subject: inputs.cloudKeys.join(),
      key: inputs.key,
      label: 'Measuring deviations',
      ask: () => measured(inputs, (input) => quickPool.run('viewSite', input)),
    },
  );
  useInStore('siteView', answer?.value ?? null);
  return answer?.fresh ?? false;
}

export function useOwnDeviations({ geometry, rms }: ModelItem): void {
  const inputs = useInputs();
  const answer = useLatest(
    inputs && {
      subject: inputs.cloudKeys.join(),
      key: `${geometry.version} ${inputs.key}`,
      label: 'Measuring deviations',
      async ask(): Promise<ModelState['ownView']> {
        const chosen = inputs.input.shapes.indexOf(geometry.surface);
        const view = await measured(inputs, (input) => quickPool.run('viewShape', { ...input, chosen, rms }));
        return { ...view, version: geometry.version };
      },
    },
  );
  useInStore('ownView', answer?.value ?? null);
}

/** A view's values and mask for one scan's display cloud. */
export function partFor<Part>(
  view: Measured<{ readonly clouds: readonly Part[] }> | null,
  project: Project,
  scan: ScanRecord,
): (Part & { readonly measure: Measure }) | undefined {
  const place = view?.cloudKeys.indexOf(displays.keyOf(project, scan)) ?? -1;
  return view && place >= 0 ? { ...view.clouds[place], measure: view.measures[place] } : undefined;
}
