import {
  Anchor,
  Ban,
  CheckCheck,
  CircleCheck,
  CircleDashed,
  CircleX,
  type LucideIcon,
  Move3d,
  TriangleAlert,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { LinkStatus, ScanStatus } from '../../project/standing.ts';

type Status = LinkStatus | ScanStatus;

const LOOKS: Record<Status, { label: string; icon: LucideIcon; tone: string }> = {
  confident: { label: 'Confident', icon: CircleCheck, tone: 'confident' },
  accepted: { label: 'Accepted', icon: CheckCheck, tone: 'confident' },
  ambiguous: { label: 'Ambiguous', icon: TriangleAlert, tone: 'ambiguous' },
  adjusted: { label: 'Adjusted', icon: Move3d, tone: 'ambiguous' },
  unplaced: { label: 'Unplaced', icon: CircleX, tone: 'unplaced' },
  rejected: { label: 'Rejected', icon: Ban, tone: 'neutral' },
  reference: { label: 'Reference', icon: Anchor, tone: 'neutral' },
  waiting: { label: 'Not registered', icon: CircleDashed, tone: 'neutral' },
};

export function StatusIcon({ status }: { status: Status }): ReactNode {
  const { label, icon: Icon, tone } = LOOKS[status];
  return (
    <span className={`status-icon tone-${tone}`} role="img" aria-label={label} title={label}>
      <Icon size={15} />
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const { label, icon: Icon, tone } = LOOKS[status];
  return (
    <span className={`badge tone-${tone}`} data-testid="verdict">
      <Icon size={14} />
      {label}
    </span>
  );
}
