// What the Targets step shows. It is neither undone nor saved.
import { create } from 'zustand';
import type { TargetSettings } from '../../features/targets/target-settings.ts';
import { findScan, type Project, type ScanRecord } from '../../project/project.ts';
import { findSurveyTarget, type SurveyTarget, type TargetKey } from '../../project/survey-targets.ts';
import { projectOf, useProject, useWorkbench } from '../state/store.ts';

interface TargetsState {
  readonly selected: TargetKey | null;
  /** While true, a click in the 3D view fits a sphere. */
  readonly pointing: boolean;
  /** The scan whose panorama covers the 3D view. */
  readonly panoramaId: number | null;
  /** What came of the last click on a sphere. */
  readonly answer: { readonly text: string; readonly failed: boolean } | null;
  /** Settings that the user has typed but not yet searched with. */
  readonly draft: TargetSettings | null;
  /** Whether the size is typed rather than picked, and whether what was typed is no size. */
  readonly typing: 'no' | 'valid' | 'invalid';
}

const AT_REST = { pointing: false, panoramaId: null, answer: null } as const;
const NO_DRAFT = { draft: null, typing: 'no' } as const;
const INITIAL: TargetsState = { selected: null, ...AT_REST, ...NO_DRAFT };

export const useTargets = create<TargetsState>(() => INITIAL);

useWorkbench.subscribe((state, previous) => {
  if (state.opened !== previous.opened) useTargets.setState(INITIAL);
  if (previous.step === 'Targets' && state.step !== 'Targets') useTargets.setState(AT_REST);
  if (projectOf(state).settings.targets !== projectOf(previous).settings.targets)
    useTargets.setState(NO_DRAFT);
  // "Added T6" is no longer true after an undo.
  if (state.history.future.length > previous.history.future.length) useTargets.setState({ answer: null });
});

const COMMON_SIZES: TargetSettings = { radius: 'common' };

export function wantedSettings(project: Project, draft: TargetSettings | null): TargetSettings {
  return draft ?? project.settings.targets ?? COMMON_SIZES;
}

/** The settings that the form shows, and that the next search uses. */
export function useWantedSettings(): TargetSettings {
  return wantedSettings(
    useProject(),
    useTargets(({ draft }) => draft),
  );
}

export function editDraft(settings: TargetSettings, changes: Partial<TargetSettings>): void {
  useTargets.setState({ draft: { ...settings, ...changes } });
}

export function useSelectedTarget(): SurveyTarget | undefined {
  return findSurveyTarget(
    useProject(),
    useTargets(({ selected }) => selected),
  );
}

export function usePanoramaScan(): ScanRecord | undefined {
  return findScan(
    useProject(),
    useTargets(({ panoramaId }) => panoramaId),
  );
}

/** An open panorama follows to the target's scan. */
export function selectTarget({ scanId, targetId }: TargetKey): void {
  useTargets.setState(({ panoramaId }) => ({
    selected: { scanId, targetId },
    panoramaId: panoramaId === null ? null : scanId,
  }));
}

/** As the scan of an open panorama saw it, if it did. */
export function selectSurveyTarget({ sightings }: SurveyTarget): void {
  const { panoramaId } = useTargets.getState();
  selectTarget(sightings.find(({ scanId }) => scanId === panoramaId) ?? sightings[0]);
}

export function showPanorama(panoramaId: number | null): void {
  useTargets.setState({ ...AT_REST, panoramaId });
}
