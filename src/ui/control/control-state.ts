// What the Control step has selected, and its gestures.
import { create } from 'zustand';
import type { Unit } from '../../cloud/units.ts';
import { blobSource } from '../../formats/byte-source.ts';
import { type ControlFile, readControl } from '../../formats/control/read-control.ts';
import { transformPoint } from '../../math/pose.ts';
import { changeControl, loadControl } from '../../project/control-edits.ts';
import type { Project } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { controlFiguresOf } from '../../project/survey-figures-control.ts';
import type { Spot } from '../../registration/network/survey.ts';
import { viewport } from '../stage/viewport-handle.ts';
import { reportFailure } from '../state/notices.ts';
import { commit, currentProject, useWorkbench } from '../state/store.ts';

/** One reading of a file. */
interface Load {
  readonly file: File;
  readonly fallback: Unit;
  readonly content: ControlFile;
}

interface ControlState {
  /** The name of a point. */
  readonly selected: string | null;
  /** Whether a click in the scans shows the selected point. */
  readonly picking: boolean;
  /** For files that name no unit. */
  readonly unit: Unit;
  /** All so far, since an undo may go back to any of them. */
  readonly loads: readonly Load[];
}

const AT_START: ControlState = { selected: null, picking: false, unit: 'm', loads: [] };
/** Metres about a point that the camera shows. */
const CLOSE_UP = 2;
/** Bytes. A larger file is a scan. */
const LARGEST_LIST = 500_000;

export const useControl = create<ControlState>(() => AT_START);

useWorkbench.subscribe((state, before) => {
  if (state.opened !== before.opened) useControl.setState(AT_START);
  else if (state.step !== before.step) stopPicking();
});

export async function loadControlFile(file: File): Promise<void> {
  const { opened } = useWorkbench.getState();
  try {
    const fallback = useControl.getState().unit;
    const content = await readControl(blobSource(file, file.name), fallback);
    if (useWorkbench.getState().opened !== opened) return;
    commit('Load control points', (project) => loadControl(project, content.points));
    useControl.setState(({ loads }) => ({
      loads: [...loads, { file, fallback, content }],
      selected: null,
      picking: false,
    }));
  } catch (error) {
    reportFailure(`Reading ${file.name}`, error);
  }
}

/** At the Control step, one small text file is a list of control points. Tells whether it was taken as one. */
export function offerAsControl(files: readonly File[]): boolean {
  const [file] = files;
  const isList = files.length === 1 && /\.(csv|tsv|txt)$/i.test(file.name) && file.size < LARGEST_LIST;
  if (useWorkbench.getState().step !== 'Control' || !isList) return false;
  void loadControlFile(file);
  return true;
}

/** Where the project's points came from, if they were loaded since it was opened. */
export function loadOf({ control }: Project, { loads }: ControlState): Load | undefined {
  const [first] = control;
  return loads.findLast(({ content }) => content.points.some(({ position }) => position === first?.position));
}

export function setControlUnit(unit: Unit): void {
  useControl.setState({ unit });
  const load = loadOf(currentProject(), useControl.getState());
  if (load) void loadControlFile(load.file);
}

/** Flies to the point where its place is known. */
export function selectPoint(name: string | null): void {
  useControl.setState(({ picking }) => ({ selected: name, picking: picking && name !== null }));
  const project = currentProject();
  const { network, scans } = standingOf(project);
  const figures = controlFiguresOf(project).find(({ point }) => point.name === name);
  const picked = figures?.point.picked;
  const pose = picked && scans.get(picked.scanId)?.pose;
  const place = pose ? transformPoint(pose, picked.point) : network.onControl && figures?.position;
  if (place && !useWorkbench.getState().showBefore) viewport.current?.frame(place, CLOSE_UP);
}

export function startPicking(name: string): void {
  useControl.setState({ selected: name, picking: true });
}

export function stopPicking(): void {
  useControl.setState({ picking: false });
}

/** The point to show next, while the survey still needs one. */
export function nextToPick(project: Project, after: string | null = null): string | undefined {
  if (standingOf(project).network.onControl) return undefined;
  const start = project.control.findIndex(({ name }) => name === after) + 1;
  const inTurn = [...project.control.slice(start), ...project.control.slice(0, start)];
  return inTurn.find(({ picked, isCheck }) => !picked && !isCheck)?.name;
}

export function pickSelected({ scanId, point }: Spot): void {
  const { selected } = useControl.getState();
  if (selected === null) return;
  commit(`Pick ${selected}`, (project) => changeControl(project, [selected], { picked: { scanId, point } }));
  const next = nextToPick(currentProject(), selected);
  if (next === undefined) stopPicking();
  else startPicking(next);
}
