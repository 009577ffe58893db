// Asking for the files of scans that were saved without their points.

import { CircleCheck, CircleDashed } from 'lucide-react';
import type { ReactNode } from 'react';
import { create, type StoreApi, useStore } from 'zustand';
import type { Scan } from '../../cloud/scan.ts';
import { roomLeft } from '../../cloud/scan-sample.ts';
import type { LoadedProject } from '../../project/file/manifest.ts';
import type { OpenedProject } from '../../project/file/project-file.ts';
import { formatRoughCount, plural } from '../../project/format.ts';
import { removeScan } from '../../project/scan-edits.ts';
import { DialogButton, Modal } from '../controls/Modal.tsx';
import { Note } from '../controls/Sections.tsx';
import { Loads } from '../shell/Loads.tsx';
import { track } from '../state/activities.ts';
import { failureText, isCancellation, notify } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { ask, type Reply } from '../state/questions.ts';
import { chooseFiles } from './choose-files.ts';

interface Search {
  readonly scans: ReadonlyMap<number, Scan>;
  /** What was wrong with the files last offered. */
  readonly problems: readonly string[];
}

const PROBLEMS_SHOWN = 3;

let receiver: ((files: readonly File[]) => Promise<void>) | null = null;

/** Hands the files to the dialog if it is open, and says whether it is. */
export function offerAsMissingScans(files: readonly File[]): boolean {
  void receiver?.(files);
  return receiver !== null;
}

/** The project with all its points, or without the scans that the user gave up on. Null if cancelled. */
export async function completeProject(
  opened: OpenedProject,
  atHand: readonly File[] = [],
): Promise<LoadedProject | null> {
  const { project } = opened;
  if (opened.missing.length === 0) return opened;
  const search = create<Search>(() => ({ scans: opened.scans, problems: [] }));
  const missing = (): OpenedProject['missing'] =>
    opened.missing.filter(({ id }) => !search.getState().scans.has(id));
  const complain = (text: string): void =>
    search.setState(({ problems }) => ({ problems: [...problems, text] }));

  const examine = async (file: File, room: number): Promise<void> => {
    const { name } = file;
    const label = `Reading ${name}`;
    try {
      const found = await track({ kind: 'load', label, subject: name }, (task) =>
        pool.run('findAgain', { file, name, project, missing: opened.missing, room }, task),
      );
      if (found.size === 0) complain(`${name} does not hold the same points as any scan that is asked for.`);
      search.setState(({ scans }) => ({ scans: new Map([...scans, ...found]) }));
    } catch (error) {
      if (!isCancellation(error)) complain(failureText(label, error));
    }
  };
  const answer = ask<true>((reply) => {
    receiver = async (files) => {
      search.setState({ problems: [] });
      const room = roomLeft(search.getState().scans.values()) / files.length;
      await Promise.all(files.map((file) => examine(file, room)));
      if (missing().length > 0) return;
      reply(true);
      for (const problem of search.getState().problems.slice(0, PROBLEMS_SHOWN)) notify('warning', problem);
    };
    return <MissingScansDialog {...{ opened, search, reply }} />;
  });
  offerAsMissingScans(atHand);
  const confirmed = await answer;
  receiver = null;
  if (!confirmed) return null;
  const rest = missing().reduce((edited, { id }) => removeScan(edited, id), project);
  return { project: rest, scans: search.getState().scans, images: opened.images };
}

interface MissingScansProps {
  readonly opened: OpenedProject;
  readonly search: StoreApi<Search>;
  readonly reply: Reply<true>;
}

function MissingScansDialog({ opened, search, reply }: MissingScansProps): ReactNode {
  const { scans, problems } = useStore(search);
  const asked = opened.project.scans.filter(({ id }) => !opened.scans.has(id));
  const lacking = asked.filter(({ id }) => !scans.has(id)).length;
  return (
    <Modal
      title="Find the scan files"
      onClose={() => reply(null)}
      buttons={
        <>
          {scans.size > 0 && lacking > 0 && (
            <DialogButton onClick={() => reply(true)}>Open without {plural(lacking, 'scan')}</DialogButton>
          )}
          <DialogButton onClick={() => chooseFiles('folder')}>Choose a folder</DialogButton>
          <DialogButton primary onClick={() => chooseFiles('files')}>
            Choose files
          </DialogButton>
        </>
      }
    >
      <p>
        “{opened.project.name}” was saved without the points of these scans. Drop or choose their original
        files. They are known by their points, so their names may have changed.
      </p>
      <ul className="wanted-scans" aria-label="Scans to find">
        {asked.map(({ id, name, fileName, pointCount }) => (
          <li key={id}>
            {scans.has(id) ? (
              <CircleCheck size={15} className="tone-confident" role="img" aria-label="Found" />
            ) : (
              <CircleDashed size={15} className="tone-neutral" role="img" aria-label="Missing" />
            )}
            <span className="clipped">{name}</span>
            <span className="clipped muted">{fileName ?? 'Simulated'}</span>
            <span className="muted">{formatRoughCount(pointCount)} points</span>
          </li>
        ))}
      </ul>
      <Loads />
      <div role="status">
        {[...new Set(problems)].slice(0, PROBLEMS_SHOWN).map((problem) => (
          <Note key={problem} warning>
            {problem}
          </Note>
        ))}
      </div>
    </Modal>
  );
}
