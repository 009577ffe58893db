import { type ReactNode, useState } from 'react';
import { isInputError } from '../../cloud/input-error.ts';
import { describeConstraint } from '../../shapes/csg/constraints.ts';
import type { Constraint, Part } from '../../shapes/csg/part.ts';
import { SelectField } from '../controls/Fields.tsx';
import { DialogButton, Modal } from '../controls/Modal.tsx';
import { Note } from '../controls/Sections.tsx';
import { ConstraintFields } from './ConstraintFields.tsx';
import { draftsFor } from './constraint-drafts.ts';

const TYPE_NAMES: Record<Constraint['type'], string> = {
  connection: 'Connect two ports',
  parameter: 'Dimension',
  rotation: 'Angle between axes',
  translation: 'Position',
  'bounded-translation': 'Position within bounds',
};

export function sentenceOf(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

function wordsFor(draft: Constraint, parts: readonly Part[]): { text: string; isSound: boolean } {
  if (draft.type === 'connection' && draft.first.part === draft.second.part)
    return { text: 'Choose two different parts.', isSound: false };
  try {
    return { text: sentenceOf(describeConstraint(draft, parts)), isSound: true };
  } catch (error) {
    if (isInputError(error)) return { text: error.message, isSound: false };
    throw error;
  }
}

interface ConstraintDialogProps {
  /** The selected part, and all of them, in project coordinates. */
  readonly part: Part;
  readonly parts: readonly Part[];
  /** All but the one that is edited. */
  readonly constraints: readonly Constraint[];
  readonly earlier?: Constraint;
  reply(constraint: Constraint | null): void;
}

export function ConstraintDialog({
  part,
  parts,
  constraints,
  earlier,
  reply,
}: ConstraintDialogProps): ReactNode {
  const [drafts] = useState(() => draftsFor(part, parts, constraints));
  const [draft, setDraft] = useState(earlier ?? drafts[0]);
  const { text, isSound } = wordsFor(draft, parts);
  return (
    <Modal
      title={earlier ? 'Edit constraint' : 'Add constraint'}
      onClose={() => reply(null)}
      buttons={
        <>
          <DialogButton onClick={() => reply(null)}>Cancel</DialogButton>
          <DialogButton primary onClick={isSound ? () => reply(draft) : undefined}>
            Apply and refit
          </DialogButton>
        </>
      }
    >
      <SelectField
        label="Type"
        value={draft.type}
        options={drafts.map(({ type }) => [type, TYPE_NAMES[type]])}
        onChange={(chosen) => setDraft(drafts.find(({ type }) => type === chosen) ?? draft)}
      />
      <ConstraintFields key={draft.type} draft={draft} parts={parts} onChange={setDraft} />
      <div role="status">
        <Note warning={!isSound}>{text}</Note>
      </div>
    </Modal>
  );
}
