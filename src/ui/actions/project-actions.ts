import {
  CircleHelp,
  Eye,
  FilePlus2,
  FolderOpen,
  Locate,
  Play,
  Redo2,
  RefreshCw,
  Trash2,
  Undo2,
} from 'lucide-react';
import { redo, undo } from '../../project/history.ts';
import { makeReference, removeScan, setScanVisible } from '../../project/scan-edits.ts';
import { chooseFiles } from '../files/choose-files.ts';
import { isRunning } from '../state/activities.ts';
import { goToStep } from '../state/navigation.ts';
import { travel } from '../state/project-session.ts';
import {
  commit,
  projectOf,
  STEPS,
  selectedScan,
  useWorkbench,
  type WorkbenchState,
  type WorkStep,
} from '../state/store.ts';
import { commitAndRegister, registerAgain, registerOnRequest } from '../state/survey-run.ts';
import type { Action } from './action.ts';

function canRegister(state: WorkbenchState): boolean {
  return projectOf(state).scans.length > 1 && !isRunning('survey');
}

/** For what is done to the scan that the Scans step shows. */
function scanAction(record: Omit<Action, 'plan'>, run: (scanId: number, visible: boolean) => void): Action {
  return {
    ...record,
    plan(state): ReturnType<Action['plan']> {
      const scan = state.step === 'Scans' && selectedScan(state);
      return scan && (() => run(scan.id, scan.visible));
    },
  };
}

export function showScan(scanId: number, visible: boolean): void {
  commit(visible ? 'Show scan' : 'Hide scan', (project) => setScanVisible(project, scanId, visible));
}

export const PROJECT_ACTIONS = {
  addScans: { label: 'Add scans', icon: FilePlus2, shortcuts: ['I'], plan: () => () => chooseFiles('files') },
  addFolder: {
    label: 'Add a folder',
    icon: FolderOpen,
    shortcuts: ['Shift+I'],
    plan: () => () => chooseFiles('folder'),
  },
  undo: {
    label: 'Undo',
    icon: Undo2,
    shortcuts: ['Mod+Z'],
    repeats: true,
    plan: ({ history }) => history.past.length > 0 && (() => travel(undo)),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
    repeats: true,
    plan: ({ history }) => history.future.length > 0 && (() => travel(redo)),
  },
  register: {
    label: 'Register',
    icon: Play,
    plan: (state) => canRegister(state) && registerOnRequest,
  },
  registerAgain: {
    label: 'Register again',
    icon: RefreshCw,
    plan: (state) => canRegister(state) && (() => registerAgain('Register again')),
  },
  auditPoses: {
    label: 'Audit the files’ poses',
    icon: Locate,
    plan: (state) =>
      projectOf(state).scans.length > 1 && (() => registerAgain('Audit poses', { method: 'current' })),
  },
  beforeAfter: {
    label: 'Flip between before and after',
    shortcuts: ['B'],
    plan: (state) =>
      projectOf(state).links.length > 0 && (() => useWorkbench.setState({ showBefore: !state.showBefore })),
  },
  toggleScan: scanAction({ label: 'Show or hide scan', icon: Eye, shortcuts: ['H'] }, (id, visible) =>
    showScan(id, !visible),
  ),
  removeScan: scanAction({ label: 'Remove scan', icon: Trash2, shortcuts: ['Delete'] }, (id) =>
    commitAndRegister('Remove scan', (project) => removeScan(project, id)),
  ),
  makeReference: scanAction({ label: 'Use as reference', icon: Locate }, (id) =>
    commit('Change reference', (project) => makeReference(project, id)),
  ),
  help: {
    label: 'Keyboard shortcuts',
    icon: CircleHelp,
    shortcuts: ['?'],
    plan: () => () => useWorkbench.setState({ helpOpen: true }),
  },
} satisfies Record<string, Action>;

function stepAction(step: WorkStep): Action {
  return {
    label: step,
    shortcuts: [`Alt+${STEPS.indexOf(step) + 1}`],
    plan(state): ReturnType<Action['plan']> {
      const { scans, links } = projectOf(state);
      return (step === 'Review' ? links : scans).length > 0 && (() => goToStep(step));
    },
  };
}

export const STEP_ACTIONS: Record<WorkStep, Action> = {
  Scans: stepAction('Scans'),
  Targets: stepAction('Targets'),
  Register: stepAction('Register'),
  Review: stepAction('Review'),
  Control: stepAction('Control'),
  Model: stepAction('Model'),
  Export: stepAction('Export'),
};
