import { Eye, EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../project/format.ts';
import { goToStep } from '../state/navigation.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import type { Family } from './model-item.ts';
import { FAMILIES, modelOf } from './model-of.ts';
import { deselect, useModel } from './model-state.ts';

/** The model by kinds: the key to their colours, and the filter of the table and the viewport. */
export function ModelList(): ReactNode {
  const { items } = modelOf(useProject());
  const hidden = useModel((state) => state.hidden);
  const isOpen = useWorkbench((state) => state.step === 'Model');
  const families = FAMILIES.filter((family) => items.some((item) => item.family === family));
  if (families.length === 0) return null;
  const shown = families.filter((family) => !hidden.includes(family));
  const isAlone = (family: Family): boolean =>
    isOpen && families.length > 1 && shown.length === 1 && shown[0] === family;
  const hide = (others: readonly Family[]): void => {
    deselect();
    useModel.setState({ hidden: others });
    goToStep('Model');
  };
  return (
    <>
      <div className="list-title">
        <h2 className="caption">Model</h2>
      </div>
      <ul aria-label="Kinds of shape">
        {families.map((family) => {
          const isShown = shown.includes(family);
          const Visibility = isShown ? Eye : EyeOff;
          return (
            <li key={family.name} className={isShown ? 'row' : 'row hidden-scan'}>
              <button
                type="button"
                className="row-main"
                aria-current={isAlone(family)}
                title={isAlone(family) ? 'Show all kinds' : `Show only ${family.plural.toLowerCase()}`}
                onClick={() => hide(isAlone(family) ? [] : FAMILIES.filter((other) => other !== family))}
              >
                <span className="model-swatch" style={{ background: family.color }} />
                <span className="clipped">{family.plural}</span>
                <span className="row-figure">
                  {formatCount(items.filter((item) => item.family === family).length)}
                </span>
              </button>
              <button
                type="button"
                className="button icon"
                aria-label={`${isShown ? 'Hide' : 'Show'} ${family.plural.toLowerCase()}`}
                onClick={() =>
                  hide(isShown ? [...hidden, family] : hidden.filter((other) => other !== family))
                }
              >
                <Visibility size={14} />
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}
