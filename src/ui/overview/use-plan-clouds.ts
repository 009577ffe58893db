import { useEffect, useEffectEvent, useState } from 'react';
import type { Project } from '../../project/project.ts';
import { useShownClouds } from '../stage/shown-clouds.ts';
import type { DisplayCloud } from '../viewport/viewport-props.ts';

/** Each arrival of a cloud would draw all the walls again, so those of a large survey are taken in batches. */
const PAUSE_MILLISECONDS_PER_SCAN = 20;

/** By the scans' ids. The map stays the same until its clouds change. */
export function usePlanClouds(project: Project): ReadonlyMap<number, DisplayCloud> {
  const latest = new Map<number, DisplayCloud>();
  for (const [index, shown] of useShownClouds(project).entries())
    if (shown) latest.set(project.scans[index].id, shown.cloud);
  const [taken, setTaken] = useState(latest);
  const isBehind = latest.size !== taken.size || [...latest].some(([id, cloud]) => taken.get(id) !== cloud);
  const take = useEffectEvent(() => setTaken(latest));
  const pause = PAUSE_MILLISECONDS_PER_SCAN * project.scans.length;
  useEffect(() => {
    if (!isBehind) return;
    const timer = setInterval(() => take(), pause);
    return () => clearInterval(timer);
  }, [isBehind, pause]);
  return taken;
}
