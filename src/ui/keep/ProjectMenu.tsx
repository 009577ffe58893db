import { ChevronDown, TriangleAlert } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { renameProject } from '../../project/scan-edits.ts';
import { type Action, perform } from '../actions/action.ts';
import { FILE_ACTIONS } from '../actions/file-actions.ts';
import { TextField } from '../controls/Fields.tsx';
import { Keys } from '../controls/Hint.tsx';
import { Note } from '../controls/Sections.tsx';
import { commit, useProject } from '../state/store.ts';
import { useKeeping } from './keeping.ts';

/** The project's name and whether it is saved, and behind them what can be done with it as a whole. */
export function ProjectMenu(): ReactNode {
  const project = useProject();
  const { saving, problem, filed } = useKeeping();
  if (project.scans.length === 0) return null;
  const isAtRisk = problem !== null && filed !== project;
  const status = problem ? (isAtRisk ? 'Not saved' : 'Saved as a file') : saving ? 'Saving' : 'Saved';
  const { save, tryAgain, startNew, open, recent } = FILE_ACTIONS;
  return (
    <Popover.Root>
      <Popover.Trigger className="button quiet project-menu" data-testid="project-menu">
        <span className="visually-hidden">Project: </span>
        <span className="clipped">{project.name}</span>
        <span
          className={isAtRisk ? 'save-status tone-ambiguous' : 'save-status muted'}
          data-testid="save-status"
        >
          {isAtRisk && <TriangleAlert size={13} />}
          {status}
        </span>
        <ChevronDown size={14} className="muted" />
      </Popover.Trigger>
      <Popover.Content className="popover project-popover" align="end" sideOffset={8} aria-label="Project">
        <TextField
          label="Project name"
          value={project.name}
          onCommit={(name) => {
            if (name.trim() === '') return 'A project needs a name.';
            commit('Rename project', (old) => renameProject(old, name));
            return undefined;
          }}
        />
        {problem ? (
          <Note warning>{problem}</Note>
        ) : (
          <p className="muted">
            Every edit is saved in this browser. To back the project up or pass it on, save it as a file.
          </p>
        )}
        <ul>
          {[save, ...(problem ? [tryAgain] : []), open, recent, startNew].map((action) => (
            <MenuItem key={action.label} action={action} />
          ))}
        </ul>
      </Popover.Content>
    </Popover.Root>
  );
}

function MenuItem({ action }: { action: Action }): ReactNode {
  const { label, icon: Icon, shortcuts } = action;
  return (
    <li className="row">
      <Popover.Close className="row-main" aria-label={label} onClick={() => perform(action)}>
        {Icon && <Icon size={15} className="muted" />}
        {label}
        {shortcuts && <Keys shortcut={shortcuts[0]} />}
      </Popover.Close>
    </li>
  );
}
