import type { ReactNode } from 'react';
import { MODEL_FORMATS } from '../../project/model-export/model-formats.ts';
import { EXPORT_ACTIONS, useExportOptions } from '../actions/export-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { useProject } from '../state/store.ts';
import { countWords } from './count-words.ts';
import { modelOf } from './model-of.ts';

/** In both the Model and the Export step, once there is a model. */
export function ModelExport(): ReactNode {
  const project = useProject();
  const format = useExportOptions(({ modelFormat }) => modelFormat);
  const total = project.shapes.length + project.parts.length;
  if (total === 0) return null;
  const { items, partCount, unplaced } = modelOf(project);
  return (
    <Section title="Shapes and parts">
      <SelectField
        label="Export as"
        value={format}
        options={MODEL_FORMATS.map(({ id, label }) => [id, label])}
        onChange={(chosen) => useExportOptions.setState({ modelFormat: chosen })}
      />
      <p className="muted">
        {MODEL_FORMATS.find(({ id }) => id === format)?.description}.
        {items.length > 0 && ` ${countWords(items.length - partCount, partCount)}, in project coordinates.`}
      </p>
      {unplaced && <Note warning>On scans that are not placed, and so left out: {unplaced}.</Note>}
      <ActionButton action={EXPORT_ACTIONS.exportModel} />
    </Section>
  );
}
