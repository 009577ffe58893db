// The cloud that stands for each scan. An overview takes a pass over all the points, so while jobs need the
// cores a sketch does in its place.
import { useEffect, useState } from 'react';
import { findScan, type Project, type ScanRecord } from '../../project/project.ts';
import { useActivities } from '../state/activities.ts';
import { Derived, useArrivals, useDerived } from '../state/derived.ts';
import { reportFailure } from '../state/notices.ts';
import { quickPool } from '../state/pool.ts';
import { displays, metricScans } from '../state/scan-data.ts';
import { currentProject } from '../state/store.ts';
import { overviewLimit, shortened, sketchLimit } from '../viewport/cloud/overview-sizes.ts';
import type { DisplayCloud, LoadDetails } from '../viewport/viewport-props.ts';

export interface ShownCloud {
  readonly cloud: DisplayCloud;
  readonly sketch: boolean;
}

/** The overview of a scan with no more points costs little more than a sketch. */
const SMALL_SCAN = 100_000;

/** Copying more points in one go would hold up the page. Each copy counts as an arrival, which leads to the next. */
const MOST_COPIED = 300_000;

const sketches = new Derived(
  'Drawing',
  (project, scan) => displays.keyOf(project, scan),
  async (project, scan) =>
    quickPool.run('sketch', {
      scan: await metricScans.load(project, scan),
      limit: sketchLimit(scan.pointCount, project.scans.length),
    }),
);

/** One job leads to the next within this many milliseconds, as reading does to registering. */
const BETWEEN_JOBS = 150;

/** Whether jobs are running, or have only just ended. */
export function useIsBusy(): boolean {
  const isRunning = useActivities(({ activities }) => activities.length > 0);
  const [wasRunning, setWasRunning] = useState(true);
  useEffect(() => {
    if (isRunning) return setWasRunning(true);
    const timer = setTimeout(() => setWasRunning(false), BETWEEN_JOBS);
    return () => clearTimeout(timer);
  }, [isRunning]);
  return isRunning || wasRunning;
}

/** For each of the project's scans its overview, or else its sketch, or neither while both are being made. */
export function useShownClouds(project: Project): (ShownCloud | undefined)[] {
  const isBusy = useIsBusy();
  const { scans } = project;
  const missing = scans.filter((scan) => !displays.peek(project, scan));
  const large = missing.filter(({ pointCount }) => pointCount > SMALL_SCAN);
  // A few at a time, so that a job that starts meanwhile finds the cores free.
  const next = isBusy
    ? []
    : large.filter((scan) => !displays.hasFailed(project, scan)).slice(0, quickPool.size);
  const each = (chosen: readonly ScanRecord[]): ScanRecord[][] => chosen.map((scan) => [scan]);
  useDerived(sketches, project, each(large));
  useDerived(displays, project, each(missing.filter((scan) => !large.includes(scan) || next.includes(scan))));

  const arrivals = useArrivals();
  useEffect(() => {
    if (arrivals === 0) return;
    const timer = setTimeout(() => freeSome(project));
    return () => clearTimeout(timer);
  }, [project, arrivals]);
  return scans.map((scan) => {
    const overview = displays.peek(project, scan);
    const cloud = overview ?? sketches.peek(project, scan);
    return cloud && { cloud, sketch: !overview };
  });
}

/** Drops the sketches that have served, and cuts down some of the overviews that are too long for so many scans. */
function freeSome(project: Project): void {
  const limit = overviewLimit(project.scans.length);
  let copied = 0;
  for (const scan of project.scans) {
    const cloud = displays.peek(project, scan);
    if (cloud) sketches.forget(project, scan);
    if (!cloud || cloud.count <= limit || copied >= MOST_COPIED) continue;
    displays.replace(shortened(cloud, limit), project, scan);
    copied += limit;
  }
}

export const loadDetails: LoadDetails = async (scanId, cloud, requests) => {
  const project = currentProject();
  const record = findScan(project, scanId);
  if (!record || displays.peek(project, record) !== cloud) throw new Error('The scan has changed meanwhile.');
  try {
    return await quickPool.run('details', { scan: await metricScans.load(project, record), cloud, requests });
  } catch (error) {
    reportFailure(`Loading more points of ${record.name}`, error);
    throw error;
  }
};
