import { Pencil, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { nextConstraintId, withConstraint, withoutConstraint } from '../../project/part-edits.ts';
import type { PartRecord } from '../../project/project.ts';
import { placedParts } from '../../project/shape-edits.ts';
import { describeConstraint, partsInvolved } from '../../shapes/csg/constraints.ts';
import type { Constraint } from '../../shapes/csg/part.ts';
import { Section } from '../controls/Sections.tsx';
import { ask } from '../state/questions.ts';
import { currentProject, useProject } from '../state/store.ts';
import { ConstraintDialog, sentenceOf } from './ConstraintDialog.tsx';
import { refitPart, releasePart } from './refit-part.ts';

const partsOf = (constraint: Constraint): number[] => partsInvolved(constraint).map(Number);

/** Adds one, unless given one to edit. */
async function editConstraint({ id, part }: PartRecord, earlier?: Constraint): Promise<void> {
  const parts = placedParts(currentProject()).map((record) => record.part);
  const others = currentProject().constraints.filter((other) => other !== earlier);
  const constraint = await ask<Constraint>((reply) => (
    <ConstraintDialog part={part} parts={parts} constraints={others} earlier={earlier} reply={reply} />
  ));
  if (!constraint) return;
  await refitPart(id, {
    label: earlier ? 'Edit constraint' : 'Add constraint',
    edit: (project) =>
      withConstraint(project, { ...constraint, id: earlier?.id ?? nextConstraintId(project) }),
    freed: [constraint, earlier ?? constraint].flatMap(partsOf),
  });
}

export function PartConstraints({ record }: { record: PartRecord }): ReactNode {
  const project = useProject();
  const parts = project.parts.map(({ part }) => part);
  const placed = new Set(placedParts(project).map(({ id }) => id));
  const own = project.constraints.filter((constraint) => partsOf(constraint).includes(record.id));
  const remove = (constraint: Constraint): void =>
    void releasePart(record.id, {
      label: 'Remove constraint',
      edit: (now) => withoutConstraint(now, constraint.id),
      freed: partsOf(constraint).filter((id) => placed.has(id)),
    });
  return (
    <Section title="Constraints">
      {own.length > 0 && (
        <ul className="part-constraints" aria-label="Constraints">
          {own.map((constraint) => {
            const text = sentenceOf(describeConstraint(constraint, parts));
            const isUsable = partsOf(constraint).every((id) => placed.has(id));
            return (
              <li key={constraint.id}>
                <span>
                  {text}
                  {!isUsable && <span className="muted"> Unused until the other part’s scan is placed.</span>}
                </span>
                {isUsable && (
                  <button
                    type="button"
                    className="button icon"
                    aria-label={`Edit: ${text}`}
                    title="Edit"
                    onClick={() => void editConstraint(record, constraint)}
                  >
                    <Pencil size={14} />
                  </button>
                )}
                <button
                  type="button"
                  className="button icon"
                  aria-label={`Remove: ${text}`}
                  title="Remove"
                  onClick={() => remove(constraint)}
                >
                  <X size={14} />
                </button>
              </li>
            );
          })}
        </ul>
      )}
      <button type="button" className="button plain" onClick={() => void editConstraint(record)}>
        <Plus size={15} />
        Add constraint
      </button>
    </Section>
  );
}
