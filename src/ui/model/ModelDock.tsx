import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { formatCount } from '../../project/format.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { useProject } from '../state/store.ts';
import { countWords } from './count-words.ts';
import { ModelTable } from './ModelTable.tsx';
import { MODEL_ACTIONS } from './model-actions.ts';
import { modelOf } from './model-of.ts';
import { listedItems, useModel } from './model-state.ts';

/** The table of models, under the viewport, where its columns have room. */
export function ModelDock(): ReactNode {
  const project = useProject();
  const { hidden, order, tableOpen } = useModel();
  const listed = useMemo(() => listedItems(project, { hidden, order }), [project, hidden, order]);
  const { items, partCount } = modelOf(project);
  const total = items.length;
  if (total === 0) return null;
  const accepted = listed.filter(({ status }) => status === 'accepted').length;
  const Chevron = tableOpen ? ChevronDown : ChevronUp;
  return (
    <section className="model-dock" aria-label="List of shapes">
      <div className="model-dock-title">
        <button
          type="button"
          className="button quiet"
          aria-expanded={tableOpen}
          onClick={() => useModel.setState({ tableOpen: !tableOpen })}
        >
          <Chevron size={14} />
          {listed.length < total && `${formatCount(listed.length)} of `}
          {countWords(total - partCount, partCount)}
        </button>
        <span className="muted">{formatCount(accepted)} accepted</span>
        <ActionButton look="quiet" action={MODEL_ACTIONS.acceptRest} hint="Accept all that are listed" />
        <ActionButton
          look="quiet"
          action={MODEL_ACTIONS.removeRest}
          hint="Delete those listed that are not accepted"
        />
      </div>
      {tableOpen && listed.length > 0 && <ModelTable items={listed} />}
      {tableOpen && listed.length === 0 && (
        <p className="model-empty muted">Every kind is hidden. Show one under Model, on the left.</p>
      )}
    </section>
  );
}
