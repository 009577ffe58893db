import { useEffect, useEffectEvent } from 'react';

/** While `active`, takes the Escape key wherever the focus is, except from a text field or a dialog. */
export function useEscape(active: boolean, onEscape: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const target = event.target instanceof Element ? event.target : null;
    if (event.key !== 'Escape' || target?.closest('input:not([type]), textarea, [role="dialog"]')) return;
    event.stopPropagation();
    onEscape();
  });
  useEffect(() => {
    if (!active) return;
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener('keydown', listener, true);
    return () => window.removeEventListener('keydown', listener, true);
  }, [active]);
}
