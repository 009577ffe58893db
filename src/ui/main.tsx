import '@fontsource-variable/inter';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { handleShortcut } from './actions/keymap.ts';
import { sweepDownloads } from './files/save-file.ts';
import { startAutosave } from './keep/autosave.ts';
import { reopenLastProject } from './keep/open-projects.ts';
import { App } from './shell/App.tsx';
import { notify } from './state/notices.ts';
import { startWorkers } from './state/pool.ts';
import { releaseUnusedScans } from './state/project-session.ts';
import './theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/floating.css';
import './styles/shell.css';
import './styles/welcome.css';
import './styles/panel.css';
import './styles/review.css';
import './styles/projects.css';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element to hold the workbench.');

startWorkers();
releaseUnusedScans();
startAutosave();
reopenLastProject();
void sweepDownloads();
if (!crossOriginIsolated)
  notify(
    'warning',
    'This host does not allow shared memory, so Tiepoint is slower here and needs more memory. Its operator can mend that with the headers that come with the build.',
  );
window.addEventListener('keydown', handleShortcut);
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
