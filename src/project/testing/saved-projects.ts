import { randomScan } from '../../formats/testing/files.ts';
import { EMPTY_PROJECT, MODEL_STATUSES } from '../project.ts';
import { addScan } from '../scan-edits.ts';
import { linkOf } from './projects.ts';

const [origin, east, north, up] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const SHAPES = [
  { kind: 'plane', point: origin, normal: up, outline: [origin, east, north] },
  { kind: 'circle', center: east, normal: up, radius: 0.2 },
  { kind: 'sphere', center: north, radius: 0.3 },
  { kind: 'cylinder', start: origin, end: up, radius: 0.1 },
  {
    kind: 'cone',
    apex: origin,
    axis: up,
    halfAngle: 45,
    start: origin,
    end: up,
    startRadius: 0,
    endRadius: 1,
  },
  { kind: 'torus', center: up, axis: north, majorRadius: 0.3, minorRadius: 0.1, arcStart: east, arc: 90 },
];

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
  const quality = {
    sigma: { center: [1e-4, 2e-4, 1e-4], radius: 1e-4, axis: null },
    points: 900,
    rms: 0.002,
    coverage: 0.5,
  };
  const project = {
    ...added.reduce(addScan, EMPTY_PROJECT),
    name: 'Pump house',
    links: [accepted, linkOf(7, 0, 'ambiguous')],
    shapes: SHAPES.map((shape, index) => ({
      id: index + 1,
      scanId: 4,
      status: MODEL_STATUSES[index % 3],
      shape,
      ...quality,
    })),
    modelTolerance: 0.004,
  };
  return { project, scans: new Map(added.map(({ id, scan }) => [id, scan])) };
}
