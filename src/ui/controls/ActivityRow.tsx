import { X } from 'lucide-react';
import { Progress } from 'radix-ui';
import type { ReactNode } from 'react';
import type { Activity } from '../state/activities.ts';

/** Work in progress, with its bar and a way to cancel it. */
export function ActivityRow({ activity, title }: { activity: Activity; title?: string }): ReactNode {
  const { label, stage, fraction, cancel } = activity;
  const percent = Math.round(100 * Math.min(1, Math.max(0, fraction)));
  return (
    <div className="activity">
      <span className="clipped">
        {title ?? label}
        {!title && stage && !label.startsWith(stage) && <span className="muted"> · {stage}</span>}
      </span>
      <button type="button" className="button icon" aria-label={`Cancel: ${label}`} onClick={cancel}>
        <X size={14} />
      </button>
      <Progress.Root className="progress" value={percent} aria-label={label}>
        <Progress.Indicator style={{ width: `${percent}%` }} />
      </Progress.Root>
    </div>
  );
}
