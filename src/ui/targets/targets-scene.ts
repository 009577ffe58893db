import { createElement } from 'react';
import { surveyTargetsOf } from '../../project/survey-targets.ts';
import type { Scene } from '../stage/survey-scene.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import type { Marker } from '../viewport/viewport-props.ts';
import { PointingBar } from './PointingBar.tsx';
import { warningsOn } from './target-words.ts';
import { fitTargetAt } from './target-work.ts';
import { selectTarget, useSelectedTarget, useTargets } from './targets-state.ts';

/** The survey with a label on each target. Its sightings share the label wherever they coincide. */
export function useTargetsScene(survey: Scene): Scene | undefined {
  const isOpen = useWorkbench(({ step }) => step === 'Targets');
  const project = useProject();
  const pointing = useTargets((state) => state.pointing) && project.settings.targets !== null;
  const selectedTarget = useSelectedTarget();
  if (!isOpen) return undefined;

  const targets = surveyTargetsOf(project);
  const markers = targets.flatMap((target) => {
    const warnings = target.sightings.flatMap(warningsOn);
    return target.sightings.map(
      (sighting): Marker => ({
        id: target.name,
        label: target.name,
        scanId: sighting.scanId,
        point: sighting.target.center,
        description: [`Target ${target.name}`, ...warnings].join('. '),
        selected: target === selectedTarget,
        warning: warnings.length > 0,
      }),
    );
  });
  return {
    ...survey,
    markers,
    onSelectMarker({ id, scanId }): void {
      const sightings = targets.find(({ name }) => name === id)?.sightings ?? [];
      const sighting = sightings.find((own) => own.scanId === scanId);
      if (sighting) selectTarget(sighting);
    },
    picking: pointing ? { onPick: ({ scanId, point }) => fitTargetAt(scanId, [point]) } : null,
    children: pointing ? createElement(PointingBar) : undefined,
  };
}
