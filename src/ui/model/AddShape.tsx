import type { ReactNode } from 'react';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Section } from '../controls/Sections.tsx';
import { KIND_CHOICES, MODEL_ACTIONS } from './model-actions.ts';
import { useModel } from './model-state.ts';

export function AddShape(): ReactNode {
  const { kind, tool } = useModel();
  return (
    <Section title="Add a shape">
      <SelectField
        label="Kind to fit"
        value={kind}
        options={KIND_CHOICES}
        onChange={(chosen) => useModel.setState({ kind: chosen })}
      />
      <div className="button-row">
        <ActionButton action={MODEL_ACTIONS.click} pressed={tool === 'click'} />
        <ActionButton action={MODEL_ACTIONS.lasso} pressed={tool === 'lasso'} />
      </div>
    </Section>
  );
}
