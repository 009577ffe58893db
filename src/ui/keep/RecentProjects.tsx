import { History, Trash2 } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { formatBytes, formatMoment, plural } from '../../project/format.ts';
import { DialogButton, Modal } from '../controls/Modal.tsx';
import { notify, reportFailure } from '../state/notices.ts';
import { ask } from '../state/questions.ts';
import { trySavingAgain } from './autosave.ts';
import { useKeeping } from './keeping.ts';
import { deleteKeptProject, type KeptProject, listKeptProjects } from './kept-projects.ts';
import { openKeptProject } from './open-projects.ts';

interface RecentProjectsProps {
  /** Shown where there are none. */
  readonly fallback?: ReactNode;
  onOpen?(): void;
}

/** The projects that this browser keeps, other than the open one. */
export function RecentProjects({ fallback, onOpen }: RecentProjectsProps): ReactNode {
  const [projects, setProjects] = useState<readonly KeptProject[] | null>(null);
  const openId = useKeeping((state) => state.id);
  const refresh = useCallback(() => void listKeptProjects().then(setProjects), []);
  useEffect(() => {
    refresh();
    // The user may come back from a tab that has changed the list.
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, [refresh]);

  const remove = async ({ id, name }: KeptProject): Promise<void> => {
    try {
      if (await deleteKeptProject(id)) trySavingAgain();
      else notify('warning', `“${name}” is open in another tab. Close it there first.`);
    } catch (error) {
      reportFailure(`Deleting ${name}`, error);
    }
    refresh();
  };
  const others = projects?.filter(({ id }) => id !== openId);
  if (!others?.length) return others && fallback;
  return (
    <section className="recent">
      <h2 className="caption">Recent projects, kept in this browser</h2>
      <ul aria-label="Recent projects">
        {others.map((project) => (
          <RecentRow
            key={project.id}
            project={project}
            onOpen={onOpen}
            onDelete={() => void remove(project)}
          />
        ))}
      </ul>
    </section>
  );
}

interface RecentRowProps extends Pick<RecentProjectsProps, 'onOpen'> {
  readonly project: KeptProject;
  onDelete(): void;
}

function RecentRow({ project, onOpen, onDelete }: RecentRowProps): ReactNode {
  const { id, name, scanCount, bytes, changed, isOpen } = project;
  const [confirming, setConfirming] = useState(false);
  const facts = [
    scanCount && plural(scanCount, 'scan'),
    formatBytes(bytes),
    isOpen ? 'open in another tab' : formatMoment(changed),
  ];
  const open = (): void => {
    onOpen?.();
    void openKeptProject(id);
  };
  return (
    <li className="row">
      <button type="button" className="row-main" onClick={open}>
        <History size={15} className="tone-neutral" />
        <span className="clipped">{name}</span>
        <span className="recent-facts muted">{facts.filter(Boolean).join(' · ')}</span>
      </button>
      <button
        type="button"
        className={confirming ? 'button quiet tone-unplaced' : 'button icon'}
        aria-label={confirming ? `Delete for good: ${name}` : `Delete ${name}`}
        onBlur={() => setConfirming(false)}
        // The second click of a double click is no confirmation.
        onClick={({ detail }) => (confirming && detail < 2 ? onDelete() : setConfirming(true))}
      >
        {confirming ? 'Delete for good' : <Trash2 size={14} />}
      </button>
    </li>
  );
}

export function showRecentProjects(): void {
  void ask((reply) => {
    const close = (): void => reply(null);
    return (
      <Modal
        title="Recent projects"
        onClose={close}
        buttons={<DialogButton onClick={close}>Done</DialogButton>}
      >
        <RecentProjects
          onOpen={close}
          fallback={<p className="muted">This browser keeps no other projects.</p>}
        />
      </Modal>
    );
  });
}
