import { BookPlus } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { formatShare, plural } from '../../project/format.ts';
import { kindsOf } from '../../project/part-edits.ts';
import type { PartRecord } from '../../project/project.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Section } from '../controls/Sections.tsx';
import { chosenFiles } from '../files/choose-files.ts';
import { commit, useProject } from '../state/store.ts';
import { MODEL_ACTIONS } from './model-actions.ts';
import { useModel } from './model-state.ts';
import { changePartKind, loadCatalogue } from './part-work.ts';

export function AddPart(): ReactNode {
  const project = useProject();
  const { partKind, tool } = useModel();
  const picker = useRef<HTMLInputElement>(null);
  const kinds = kindsOf(project);
  const own = project.catalogue.length;
  return (
    <Section title="Add a part">
      <SelectField
        label="Kind of part"
        value={kinds.some(({ id }) => id === partKind) ? partKind : null}
        options={[[null, 'Suggest one'], ...kinds.map(({ id, name }) => [id, name] as const)]}
        onChange={(chosen) => useModel.setState({ partKind: chosen })}
      />
      <div className="button-row">
        <ActionButton action={MODEL_ACTIONS.lassoPart} pressed={tool === 'part'} />
        <ActionButton
          action={MODEL_ACTIONS.pipeRuns}
          hint="Connect detected cylinders and elbows that meet, and fit them together"
        />
      </div>
      <div className="button-row">
        <button type="button" className="button quiet" onClick={() => picker.current?.click()}>
          <BookPlus size={15} />
          Load catalogue
        </button>
        {own > 0 && (
          <button
            type="button"
            className="button quiet"
            onClick={() => commit('Remove catalogue', (now) => ({ ...now, catalogue: [] }))}
          >
            Remove {plural(own, 'kind')}
          </button>
        )}
      </div>
      <input
        ref={picker}
        type="file"
        accept=".json"
        hidden
        data-testid="catalogue-picker"
        onChange={(event) => {
          for (const file of chosenFiles(event.target)) void loadCatalogue(file);
        }}
      />
    </Section>
  );
}

/** For the part just found. The kinds that were tried come first, with the share of the points that they explain. */
export function PartKindField({ record }: { record: PartRecord }): ReactNode {
  const kinds = kindsOf(useProject());
  const found = useModel(({ partLasso }) => partLasso);
  if (found?.id !== record.id) return null;
  const tried = found.suggestions.flatMap(({ kind, explained }) =>
    kinds
      .filter(({ id }) => id === kind)
      .map(({ id, name }) => [id, `${name}, ${formatShare(explained)}`] as const),
  );
  const others = kinds.filter(({ id }) => !tried.some(([kind]) => kind === id));
  return (
    <SelectField
      label="Kind"
      value={record.part.kind.id}
      options={[...tried, ...others.map(({ id, name }) => [id, name] as const)]}
      onChange={(chosen) => changePartKind(found, chosen)}
    />
  );
}
