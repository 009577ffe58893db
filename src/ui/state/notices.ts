import { create } from 'zustand';
import { isInputError } from '../../cloud/input-error.ts';

/** A message over the viewport. Errors and warnings stay until they are dismissed. */
export interface Notice {
  readonly id: number;
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: string;
  /** Offered as a button. */
  readonly retry?: () => void;
  readonly onDismiss?: () => void;
}

const INFO_MILLISECONDS = 4000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

let nextId = 0;

export function notify(kind: Notice['kind'], text: string): void {
  const id = showNotice({ kind, text });
  if (kind === 'info') setTimeout(() => dismiss(id), INFO_MILLISECONDS);
}

/** Gives the notice's id. It takes the place of one with the same text. */
export function showNotice(notice: Omit<Notice, 'id'>): number {
  const id = nextId++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), { ...notice, id }],
  }));
  return id;
}

export function dismiss(...ids: number[]): void {
  const { notices } = useNotices.getState();
  useNotices.setState({ notices: notices.filter(({ id }) => !ids.includes(id)) });
  for (const { id, onDismiss } of notices) if (ids.includes(id)) onDismiss?.();
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** Says what went wrong. `attempted` reads as in "Reading hall.ply". Cancelled work is no failure. */
export function reportFailure(attempted: string, error: unknown): void {
  if (!isCancellation(error)) notify('error', failureText(attempted, error));
}

export function failureText(attempted: string, error: unknown): string {
  const cause = error instanceof Error ? error.message : String(error);
  return isInputError(error) ? cause : `${attempted} failed: ${cause}`;
}
