// Dialogs that wait for an answer. They are shown one at a time, in the order asked.
import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { create } from 'zustand';

/** Closes the dialog. Null is no answer. */
export type Reply<Answer> = (answer: Answer | null) => void;

export const useQuestions = create<{ waiting: readonly ReactElement[] }>(() => ({ waiting: [] }));

let nextKey = 0;

/** Aborting takes the question back. */
export function ask<Answer>(
  render: (reply: Reply<Answer>) => ReactNode,
  signal?: AbortSignal,
): Promise<Answer | null> {
  if (signal?.aborted) return Promise.resolve(null);
  return new Promise((resolve) => {
    const reply: Reply<Answer> = (answer) => {
      useQuestions.setState(({ waiting }) => ({ waiting: waiting.filter((other) => other !== dialog) }));
      resolve(answer);
    };
    const dialog = createElement(Fragment, { key: nextKey++ }, render(reply));
    signal?.addEventListener('abort', () => reply(null));
    useQuestions.setState(({ waiting }) => ({ waiting: [...waiting, dialog] }));
  });
}
