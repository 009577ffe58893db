import type { ReactNode } from 'react';
import type { ProjectLink } from '../../project/project.ts';

export function LinkTargets(_props: { link: ProjectLink }): ReactNode {
  return null;
}
