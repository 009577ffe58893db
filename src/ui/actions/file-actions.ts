import { FilePlus, FolderInput, History, RefreshCw, Save } from 'lucide-react';
import { chooseFiles } from '../files/choose-files.ts';
import { saveProjectFile } from '../files/save-project.tsx';
import { trySavingAgain } from '../keep/autosave.ts';
import { startNewProject } from '../keep/open-projects.ts';
import { showRecentProjects } from '../keep/RecentProjects.tsx';
import { projectOf } from '../state/store.ts';
import type { Action } from './action.ts';

export const FILE_ACTIONS = {
  startNew: { label: 'New project', icon: FilePlus, plan: () => () => void startNewProject() },
  open: {
    label: 'Open a project file',
    icon: FolderInput,
    shortcuts: ['Mod+O'],
    plan: () => () => chooseFiles('project'),
  },
  recent: { label: 'Recent projects', icon: History, plan: () => showRecentProjects },
  save: {
    label: 'Save as a file',
    icon: Save,
    shortcuts: ['Mod+S'],
    plan: (state) => projectOf(state).scans.length > 0 && (() => void saveProjectFile()),
  },
  tryAgain: { label: 'Try again', icon: RefreshCw, plan: () => trySavingAgain },
} satisfies Record<string, Action>;
