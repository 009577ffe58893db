import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { reportFailure } from './notices.ts';

export interface Question<Value> {
  /** Answers are shown only within the subject that they were asked about. */
  readonly subject: string;
  /** Changes whenever the answer would. */
  readonly key: string;
  /** As in "Measuring the overlap". */
  readonly label: string;
  ask(): Promise<Value>;
}

export interface Answer<Value> {
  readonly value: Value;
  /** False while the answer to a newer question is on its way. */
  readonly fresh: boolean;
}

/** Answers a question that may change many times a second: one at a time, and always the newest next. */
export function useLatest<Value>(question: Question<Value> | undefined): Answer<Value> | undefined {
  const [answered, setAnswered] = useState<{ subject: string; key: string; value?: Value }>();
  const busy = useRef(false);
  const sameSubject = answered !== undefined && answered.subject === question?.subject;
  const fresh = sameSubject && answered.key === question.key;

  const askNewest = useEffectEvent(async () => {
    if (!question || fresh || busy.current) return;
    const { subject, key, label } = question;
    busy.current = true;
    const value = await question.ask().catch((error) => void reportFailure(label, error));
    busy.current = false;
    setAnswered({ subject, key, value });
  });
  useEffect(() => void askNewest());

  return sameSubject && answered.value !== undefined ? { value: answered.value, fresh } : undefined;
}
