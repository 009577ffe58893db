import type { ReactNode } from 'react';
import { type Action, perform, useIsAvailable } from '../actions/action.ts';
import { Hint } from './Hint.tsx';

interface ActionButtonProps {
  readonly action: Action;
  /** A panel has one primary button. An `icon` button shows no text. */
  readonly look?: 'primary' | 'plain' | 'quiet' | 'icon';
  /** For an action that switches something on and off. */
  readonly pressed?: boolean;
  /** In place of the action's label, on the button and in its tooltip. */
  readonly text?: string;
  readonly hint?: string;
}

export function ActionButton({
  action,
  look = 'plain',
  pressed,
  text = action.label,
  hint,
}: ActionButtonProps): ReactNode {
  const available = useIsAvailable(action);
  const { icon: Icon, label, shortcuts } = action;
  // A button that is truly disabled would lose the keyboard's focus the moment it has been used.
  const button = (
    <button
      type="button"
      className={`button ${look}`}
      aria-label={look === 'icon' ? label : undefined}
      aria-pressed={pressed}
      aria-disabled={!available}
      onClick={() => perform(action)}
    >
      {Icon && <Icon size={15} />}
      {look !== 'icon' && <span>{text}</span>}
    </button>
  );
  if (look !== 'icon' && !shortcuts && !hint) return button;
  return (
    <Hint text={hint ?? label} shortcut={shortcuts?.[0]}>
      {button}
    </Hint>
  );
}
