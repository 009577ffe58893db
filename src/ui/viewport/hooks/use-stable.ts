import { useState } from 'react';

function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || ArrayBuffer.isView(a)) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(first);
  return keys.length === Object.keys(second).length && keys.every((key) => sameData(first[key], second[key]));
}

/**
 * The same object for as long as its contents are equal, typed arrays being compared by identity. The owner
 * may rebuild its props on every render without making the picture start again.
 */
export function useStable<Value>(value: Value): Value {
  const [kept, setKept] = useState(value);
  if (sameData(kept, value)) return kept;
  setKept(value);
  return value;
}
