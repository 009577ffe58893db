// What the workers make of each scan.

import { loadPair, type Workspace } from '../../../workers/link-project.ts';
import { scanInMetres } from '../../cloud/scan.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { findLink, type Project, type ScanRecord } from '../../project/project.ts';
import { overviewLimit } from '../viewport/cloud/overview-sizes.ts';
import { cancelActivities, track } from './activities.ts';
import { Derived } from './derived.ts';
import { pool, quickPool } from './pool.ts';
import { storedScan } from './scan-registry.ts';

function byUnit(_: Project, scan: ScanRecord): string {
  return `${scan.id} ${scan.unit}`;
}

function bySegmentation(project: Project, scan: ScanRecord): string {
  return `${byUnit(project, scan)} ${JSON.stringify(project.settings.segmentation)}`;
}

export const metricScans = new Derived('Converting units', byUnit, async (_, scan) =>
  scanInMetres(storedScan(scan.id), scan.unit),
);

export const displays = new Derived('Drawing', byUnit, async (project, scan) =>
  quickPool.run('display', {
    scan: await metricScans.load(project, scan),
    limit: overviewLimit(project.scans.length),
  }),
);

export const preparedScans: Derived<PreparedScan> = new Derived(
  'Preparing',
  bySegmentation,
  (project, scan) =>
    track(
      { kind: 'prepare', label: `Preparing ${scan.name}`, subject: bySegmentation(project, scan) },
      async (task) => {
        const metric = { ...(await metricScans.load(project, scan)), name: scan.name };
        return pool.run('prepare', { scan: metric, settings: project.settings.segmentation }, task);
      },
    ),
);

export function workspaceOf(project: Project): Workspace {
  return { pool, project, preparedOf: (scan) => preparedScans.load(project, scan) };
}

export const segmentLabels = new Derived('Colouring segments', bySegmentation, async (project, scan) => {
  const [prepared, cloud] = await Promise.all([
    preparedScans.load(project, scan),
    displays.load(project, scan),
  ]);
  return quickPool.run('labelSegments', { scan: prepared, positions: cloud.positions });
});

export const outlines = new Derived('Finding lines and circles', bySegmentation, async (project, scan) =>
  quickPool.run('outline', { scan: await preparedScans.load(project, scan) }),
);

/** Like the listed rotations, taken once for each pair, so that the gallery holds still while the user tries its choices. */
export const openingCandidates = new Derived(
  'Opening the gallery',
  bySegmentation,
  async (project, source, target) => findLink(project, { from: source.id, to: target.id })?.candidates ?? [],
);

export const listedRotations = new Derived('Listing rotations', bySegmentation, (project, source, target) => {
  // Only one gallery is on the screen, and it should not wait for those that the user has left.
  cancelActivities('gallery');
  return track({ kind: 'gallery', label: 'Listing rotations' }, async (task) => {
    const [answer] = await openingCandidates.load(project, source, target);
    const scans = await loadPair(workspaceOf(project), { from: source.id, to: target.id });
    return pool.run('listRotations', { ...scans, transform: answer?.transform ?? null }, task);
  });
});
