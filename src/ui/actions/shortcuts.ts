// Shortcuts as text, matched against key presses and spelled out for people.

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

const KEY_NAMES: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
  Delete: 'Del',
};

/** The press in the form that actions list their shortcuts in. */
export function shortcutOf(press: KeyPress): string {
  // Some layouts need Shift to type a question mark, and some to type a digit.
  if (press.key === '?') return '?';
  const digit = /^Digit(\d)$/.exec(press.code)?.[1];
  const key = digit ?? (press.key.length === 1 ? press.key.toUpperCase() : press.key);
  const modifiers = [
    (press.ctrlKey || press.metaKey) && 'Mod',
    press.altKey && 'Alt',
    press.shiftKey && 'Shift',
  ];
  return [...modifiers.filter(Boolean), key].join('+');
}

/** The caps of the keys to press. */
export function keyCaps(shortcut: string): string[] {
  const mod = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  return shortcut.split('+').map((key) => (key === 'Mod' ? mod : (KEY_NAMES[key] ?? key)));
}
