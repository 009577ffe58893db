import type { ReactNode } from 'react';
import type { PartRecord } from '../../project/project.ts';

/** `part` is in project coordinates. */
export function PartPhotos(_: { part: PartRecord }): ReactNode {
  return null;
}
