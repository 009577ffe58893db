import type { ReactNode } from 'react';

export function ModelList(): ReactNode {
  return null;
}
