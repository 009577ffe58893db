import type { ReactNode } from 'react';

export function Photos(): ReactNode {
  return null;
}
