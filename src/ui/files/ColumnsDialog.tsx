import { type ReactNode, useState } from 'react';
import {
  COLUMN_ROLES,
  type ColumnQuestion,
  type ColumnRole,
  columnsProblem,
} from '../../formats/xyz/column-roles.ts';
import { DialogButton, Modal } from '../controls/Modal.tsx';
import { Note } from '../controls/Sections.tsx';
import { ask, type Reply } from '../state/questions.ts';

type Roles = readonly ColumnRole[];

/** Gives null if the user leaves the file out. */
export type AskColumns = (question: ColumnQuestion, signal: AbortSignal) => Promise<Roles | null>;

interface Answer {
  readonly roles: Roles;
  readonly forAll: boolean;
}

const ROLE_NAMES: Record<ColumnRole, string> = {
  x: 'X, east',
  y: 'Y, north',
  z: 'Z, up',
  intensity: 'Intensity',
  red: 'Red',
  green: 'Green',
  blue: 'Blue',
  row: 'Grid row',
  column: 'Grid column',
  skip: 'Skip',
};

/** Asks about the files of one drop in turn. One answer can settle all that look alike. */
export function columnAsker(several: boolean): AskColumns {
  const settled = new Map<string, Roles>();
  let turn: Promise<Roles | null> = Promise.resolve(null);
  return (question, signal) => {
    const kind = question.guess.join();
    turn = turn.then(async () => {
      const known = settled.get(kind);
      if (known) return known;
      const answer = await ask<Answer>(
        (reply) => <ColumnsDialog {...{ question, several, reply }} />,
        signal,
      );
      if (answer?.forAll) settled.set(kind, answer.roles);
      return answer?.roles ?? null;
    });
    return turn;
  };
}

interface ColumnsDialogProps {
  readonly question: ColumnQuestion;
  readonly several: boolean;
  readonly reply: Reply<Answer>;
}

function ColumnsDialog({ question, several, reply }: ColumnsDialogProps): ReactNode {
  const [roles, setRoles] = useState(question.guess);
  const [forAll, setForAll] = useState(true);
  const problem = columnsProblem(roles);
  const columns = [...roles.keys()];
  // A role that another column has changes places with this one's, so x and y swap in one step.
  const assign = (column: number, role: ColumnRole): void =>
    setRoles(roles.map((old) => (old === role && role !== 'skip' ? roles[column] : old)).with(column, role));
  return (
    <Modal
      title="Assign the columns"
      onClose={() => reply(null)}
      buttons={
        <>
          {several && (
            <label className="check">
              <input type="checkbox" checked={forAll} onChange={(event) => setForAll(event.target.checked)} />
              Also for the other files like this one
            </label>
          )}
          <DialogButton onClick={() => reply(null)}>Leave the file out</DialogButton>
          <DialogButton primary onClick={problem ? undefined : () => reply({ roles, forAll })}>
            Read the file
          </DialogButton>
        </>
      }
    >
      <p>{question.message}.</p>
      <div className="column-preview">
        <table aria-label="The first rows">
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  <span className="visually-hidden">{column + 1}</span>
                  <select
                    aria-label={`Column ${column + 1}`}
                    value={roles[column]}
                    onChange={(event) => assign(column, COLUMN_ROLES[event.target.selectedIndex])}
                  >
                    {COLUMN_ROLES.map((role) => (
                      <option key={role} value={role}>
                        {ROLE_NAMES[role]}
                      </option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...question.rows.keys()].map((row) => (
              <tr key={row}>
                {columns.map((column) => (
                  <td key={column} className={roles[column] === 'skip' ? 'clipped muted' : 'clipped'}>
                    {question.rows[row][column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div role="status">{problem && <Note warning>Not yet: {problem}.</Note>}</div>
    </Modal>
  );
}
