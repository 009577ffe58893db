import {
  Anchor,
  Ban,
  CheckCheck,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  CircleMinus,
  CircleX,
  Link2,
  Lock,
  type LucideIcon,
  Move3d,
  RefreshCcwDot,
  Repeat2,
  TriangleAlert,
  Unlink,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { LinkState } from '../../project/link-state.ts';
import type { ScanStatus } from '../../project/standing.ts';

type Status = LinkState | ScanStatus;

const LOOKS: Record<Status, { label: string; icon: LucideIcon; tone: string }> = {
  confident: { label: 'Confident', icon: CircleCheck, tone: 'confident' },
  accepted: { label: 'Accepted', icon: CheckCheck, tone: 'confident' },
  locked: { label: 'Locked', icon: Lock, tone: 'confident' },
  revealed: { label: 'Closes a loop', icon: Link2, tone: 'confident' },
  confirmed: { label: 'Confirmed', icon: Repeat2, tone: 'confident' },
  corrected: { label: 'Corrected', icon: RefreshCcwDot, tone: 'confident' },
  suspect: { label: 'Suspect', icon: CircleHelp, tone: 'ambiguous' },
  wrong: { label: 'Wrong', icon: Unlink, tone: 'unplaced' },
  unused: { label: 'Not used', icon: CircleMinus, tone: 'neutral' },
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

interface BadgeProps {
  readonly tone: string;
  readonly icon?: LucideIcon;
  readonly testId: string;
  readonly children: string;
}

export function Badge({ tone, icon: Icon, testId, children }: BadgeProps): ReactNode {
  return (
    <span className={`badge tone-${tone}`} data-testid={testId}>
      {Icon && <Icon size={14} />}
      {children}
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const { label, icon, tone } = LOOKS[status];
  return (
    <Badge tone={tone} icon={icon} testId="verdict">
      {label}
    </Badge>
  );
}
