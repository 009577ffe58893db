import { create } from 'zustand';
import { isInputError } from '../../cloud/input-error.ts';

/** A message over the viewport. Errors and warnings stay until they are dismissed. */
export interface Notice {
  readonly id: number;
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: string;
}

const INFO_MILLISECONDS = 4000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

let nextId = 0;

export function notify(kind: Notice['kind'], text: string): void {
  const id = nextId++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id, kind, text }],
  }));
  if (kind === 'info') setTimeout(() => dismiss(id), INFO_MILLISECONDS);
}

export function dismiss(...ids: number[]): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => !ids.includes(notice.id)) }));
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
