import { randomScan } from '../../formats/testing/files.ts';
import { EMPTY_PROJECT } from '../project.ts';
import { addScan } from '../scan-edits.ts';
import { linkOf } from './projects.ts';

/** Three scans with scattered ids and two links, using every field. `version-1.tiepoint` holds the scans of seed 1. */
export function savedProject(seed: number, recipe: Parameters<typeof randomScan>[1] = {}) {
  const [first, second, third] = [0, 1, 2].map((index) => randomScan(seed + index, recipe));
  const added = [
    { id: 4, scan: { ...first.scan, pose: first.pose }, fileName: 'site.e57', warnings: [] },
    {
      id: 0,
      scan: { ...second.scan, unit: 'mm', viewpoint: [1, 2, 3] },
      fileName: 'list.txt',
      columns: ['skip', 'x', 'y', 'z'],
      warnings: ['list.txt: left out 1 row'],
    },
    { id: 7, scan: third.scan, fileName: null, warnings: [] },
  ];
  const lineFit = { matchingLines: 12, planeDistance: 0.002 };
  const covariance = Array.from({ length: 6 }, (_, row) => new Array(6).fill(0).with(row, 1e-8));
  const accepted = {
    ...linkOf(0, 4, 'ambiguous', seed),
    decision: 'accepted',
    precision: {
      rms: 0.002,
      sigmaNaught: 0.003,
      observations: 900,
      iterations: 4,
      covariance,
      pivot: [1, 2, 3],
    },
    fit: { before: { matchingLines: 0, planeDistance: null }, after: lineFit },
    targets: {
      matches: [{ sourceId: 1, targetId: 3, residual: [0.001, 0, 0], used: true }],
      surfaces: null,
      needed: 0,
      warnings: [],
    },
    pickedPairs: [{ source: [1, 0, 0], target: null }],
  };
  const project = {
    ...added.reduce(addScan, EMPTY_PROJECT),
    name: 'Pump house',
    links: [accepted, linkOf(7, 0, 'ambiguous')],
  };
  return { project, scans: new Map(added.map(({ id, scan }) => [id, scan])) };
}
