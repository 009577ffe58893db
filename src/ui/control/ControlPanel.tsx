import type { ReactNode } from 'react';

export function ControlPanel(): ReactNode {
  return null;
}
