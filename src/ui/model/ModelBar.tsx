import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Segmented } from '../controls/Fields.tsx';
import { useActivity } from '../state/activities.ts';
import { useProject } from '../state/store.ts';
import { MODEL_ACTIONS, showView } from './model-actions.ts';
import { modelOf } from './model-of.ts';
import { type Tool, useModel, useSelectedItem, VIEWS } from './model-state.ts';
import { FIT } from './model-work.ts';

const PROMPTS: Record<Tool, string> = {
  click: 'Click a surface, away from its edges.',
  lasso: 'Drag a loop round one surface.',
  part: 'Drag a loop round one fitting.',
};

/** Under the viewport: what the tool in hand does, or else what is shown. */
export function ModelBar(): ReactNode {
  const { tool, answer, view, isolates, showsHandles } = useModel();
  const hasModels = modelOf(useProject()).items.length > 0;
  const selected = useSelectedItem();
  const fitting = useActivity(FIT.kind, FIT.subject);
  if (tool) {
    return (
      <div className="stage-bar model-bar">
        <p role="status" data-testid="model-prompt">
          {answer?.failed && <TriangleAlert size={14} className="tone-ambiguous" />}
          {fitting ? `${(tool === 'part' && fitting.stage) || 'Fitting'}…` : (answer?.text ?? PROMPTS[tool])}
        </p>
        <ActionButton look="quiet" action={MODEL_ACTIONS.leave} text="Done" hint="Put the tool away" />
      </div>
    );
  }
  if (!hasModels) return null;
  return (
    <div className="stage-bar">
      {!(selected && isolates) && (
        <Segmented
          label="What is shown"
          value={view}
          options={VIEWS.map((name) => [name, name])}
          onChange={showView}
        />
      )}
      {selected && (
        <ActionButton look="quiet" action={MODEL_ACTIONS.isolate} text="Isolate" pressed={isolates} />
      )}
      {selected?.part && (
        <ActionButton look="quiet" action={MODEL_ACTIONS.handles} text="Move" pressed={showsHandles} />
      )}
      {selected && isolates && (
        <ActionButton look="quiet" action={MODEL_ACTIONS.leave} text="Deselect" hint="Deselect" />
      )}
    </div>
  );
}
