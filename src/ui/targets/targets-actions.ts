import { Crosshair, Focus, Image, Search, Trash2 } from 'lucide-react';
import { isInputError } from '../../cloud/input-error.ts';
import { resolveSettings, type TargetSettings } from '../../features/targets/target-settings.ts';
import { transformPoint } from '../../math/pose.ts';
import type { Project } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { findSurveyTarget, type SurveyTarget, surveyTargetsOf } from '../../project/survey-targets.ts';
import { removeTargets, stopUsingTargets } from '../../project/target-edits.ts';
import type { Action } from '../actions/action.ts';
import { viewport } from '../stage/viewport-handle.ts';
import { isRunning } from '../state/activities.ts';
import { projectOf } from '../state/store.ts';
import { commitAndRegister } from '../state/survey-run.ts';
import { editTargets, findTargets, SEARCH } from './target-work.ts';
import { selectSurveyTarget, showPanorama, useTargets, wantedSettings } from './targets-state.ts';

/** In radii: enough to show what a target stands on. */
const SURROUNDINGS = 8;

/** For what is done at the Targets step once a size has been searched for. */
function targetsAction(
  record: Omit<Action, 'plan'>,
  plan: (project: Project, selected: SurveyTarget | undefined) => ReturnType<Action['plan']>,
): Action {
  return {
    ...record,
    plan(state): ReturnType<Action['plan']> {
      const project = projectOf(state);
      const isOpen = state.step === 'Targets' && project.settings.targets !== null;
      return isOpen && plan(project, findSurveyTarget(project, useTargets.getState().selected));
    },
  };
}

function stepThrough(label: string, shortcut: string, step: 1 | -1): Action {
  return targetsAction({ label, shortcuts: [shortcut], repeats: true }, (project, selected) => {
    const targets = surveyTargetsOf(project);
    const next = targets.at(selected ? (targets.indexOf(selected) + step) % targets.length : 0);
    return next && (() => selectSurveyTarget(next));
  });
}

/** What makes the settings senseless, and what to do about it. */
export function faultOf(settings: TargetSettings): string | undefined {
  try {
    resolveSettings(settings);
    return undefined;
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}

export const TARGET_ACTIONS = {
  find: {
    label: 'Find targets',
    icon: Search,
    plan(state): ReturnType<Action['plan']> {
      const { draft, typing } = useTargets.getState();
      const settings = wantedSettings(projectOf(state), draft);
      const isReady = typing !== 'invalid' && !faultOf(settings) && !isRunning(SEARCH.kind, SEARCH.subject);
      return isReady && (() => findTargets(settings));
    },
  },
  stop: targetsAction({ label: 'Stop using targets' }, () => () => {
    showPanorama(null);
    commitAndRegister('Stop using targets', stopUsingTargets);
  }),
  add: targetsAction({ label: 'Add a target by clicking', icon: Crosshair, shortcuts: ['A'] }, () => () => {
    useTargets.setState(({ pointing }) => ({ pointing: !pointing, panoramaId: null, answer: null }));
  }),
  panorama: targetsAction({ label: 'Panorama', icon: Image, shortcuts: ['P'] }, ({ scans }) => () => {
    const { panoramaId, selected } = useTargets.getState();
    const scan = scans.find(({ id }) => id === selected?.scanId) ?? scans[0];
    showPanorama(panoramaId === null ? scan.id : null);
  }),
  next: stepThrough('Next target', ']', 1),
  previous: stepThrough('Previous target', '[', -1),
  zoom: targetsAction({ label: 'Zoom to target', icon: Focus, shortcuts: ['G'] }, (project, selected) => {
    if (!selected) return false;
    const [{ scanId, target }] = selected.sightings;
    const pose = standingOf(project).scans.get(scanId)?.pose;
    if (!pose) return false;
    return () => {
      showPanorama(null);
      viewport.current?.frame(transformPoint(pose, target.center), SURROUNDINGS * target.radius);
    };
  }),
  remove: targetsAction(
    { label: 'Remove target', icon: Trash2, shortcuts: ['Delete'] },
    (_, selected) =>
      selected &&
      (() => editTargets('Remove target', (project) => removeTargets(project, selected.sightings))),
  ),
} satisfies Record<string, Action>;
