import type { ReactNode } from 'react';
import { KEYMAP, type KeyRow } from '../actions/keymap.ts';
import { Keys } from '../controls/Hint.tsx';
import { Modal } from '../controls/Modal.tsx';
import { Facts, Section } from '../controls/Sections.tsx';
import { useWorkbench } from '../state/store.ts';
import { VIEWPORT_KEYS } from '../viewport/viewport-props.ts';

export function KeysDialog(): ReactNode {
  const open = useWorkbench((state) => state.helpOpen);
  const viewportKeys = VIEWPORT_KEYS.map(({ keys, action }) => [action, <kbd key={keys}>{keys}</kbd>]);
  if (!open) return null;
  return (
    <Modal title="Keyboard shortcuts" onClose={() => useWorkbench.setState({ helpOpen: false })}>
      <div className="key-groups">
        {Object.entries(KEYMAP).map(([title, rows]) => (
          <Section key={title} title={title}>
            <Facts facts={Object.fromEntries(rows.map((row) => [row.label, keysOf(row)]))} />
          </Section>
        ))}
        <Section title="Viewport, while it has the focus">
          <Facts facts={Object.fromEntries(viewportKeys)} />
        </Section>
      </div>
    </Modal>
  );
}

/** A family of keys shows its shared modifier once, and a run of digits by its ends. */
function keysOf({ actions }: KeyRow): ReactNode {
  const shortcuts = actions.flatMap((action) => action.shortcuts?.slice(0, 1) ?? []);
  const modifier = /^(\w+\+)*/.exec(shortcuts[0])?.[0] ?? '';
  const keys = shortcuts.map((shortcut) => shortcut.slice(modifier.length));
  const isRun = keys.length > 2 && keys.every((key) => /^\d$/.test(key));
  const [first, ...others] = isRun ? [`${keys[0]}–${keys.at(-1)}`] : keys;
  return [modifier + first, ...others].map((shortcut) => <Keys key={shortcut} shortcut={shortcut} />);
}
