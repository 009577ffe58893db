import type { ReactNode } from 'react';
import { plural } from '../../project/format.ts';
import { MODEL_FORMATS } from '../../project/model-export/model-formats.ts';
import { modelOf } from '../../project/model-export/model-of-project.ts';
import { EXPORT_ACTIONS, modelWords, useExportOptions } from '../actions/export-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { useProject } from '../state/store.ts';

/** In both the Model and the Export step, once there is a model. */
export function ModelExport(): ReactNode {
  const project = useProject();
  const format = useExportOptions(({ modelFormat }) => modelFormat);
  const total = project.shapes.length + project.parts.length;
  if (total === 0) return null;
  const model = modelOf(project);
  const placed = model.shapes.length + model.parts.length;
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
        {placed > 0 && ` ${modelWords(model)}, in project coordinates.`}
      </p>
      {placed < total && (
        <Note warning>On scans that are not placed, and so left out: {plural(total - placed, 'shape')}.</Note>
      )}
      <ActionButton action={EXPORT_ACTIONS.exportModel} />
    </Section>
  );
}
