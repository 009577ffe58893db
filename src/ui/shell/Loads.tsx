import type { ReactNode } from 'react';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { useActivities } from '../state/activities.ts';

/** The files that are being read. */
export function Loads(): ReactNode {
  const loads = useActivities().activities.filter((activity) => activity.kind === 'load');
  if (loads.length === 0) return null;
  return (
    <div className="loads">
      {loads.map((load) => (
        <ActivityRow key={load.id} activity={load} title={load.subject} />
      ))}
    </div>
  );
}
