import type { ReactNode } from 'react';

export function TargetsPanel(): ReactNode {
  return null;
}
