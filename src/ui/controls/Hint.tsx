import { Tooltip } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { keyCaps } from '../actions/shortcuts.ts';

export function Keys({ shortcut }: { shortcut: string }): ReactNode {
  return (
    <span className="keys">
      {keyCaps(shortcut).map((cap) => (
        <kbd key={cap}>{cap}</kbd>
      ))}
    </span>
  );
}

interface HintProps {
  readonly text: string;
  readonly shortcut?: string;
  readonly children: ReactElement;
}

/** A tooltip. */
export function Hint({ text, shortcut, children }: HintProps): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Content className="hint" sideOffset={6} collisionPadding={8}>
        {text}
        {shortcut && <Keys shortcut={shortcut} />}
      </Tooltip.Content>
    </Tooltip.Root>
  );
}
