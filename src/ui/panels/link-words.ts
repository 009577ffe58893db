import type { ProjectLink } from '../../project/project.ts';

/** Once the user has decided, the judge's doubts no longer describe the link. */
export function explainLink({ decision, reason }: ProjectLink): string {
  if (decision === 'accepted') return 'You accepted this pose. Automatic runs will leave it as it is.';
  if (decision === 'rejected')
    return 'You rejected this link. It places no scan, and automatic runs will not try it again.';
  return reason;
}
