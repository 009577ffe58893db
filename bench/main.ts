// `npm run bench` runs every section, and `npm run bench -- formats targets` those named.

import { cpus } from 'node:os';
import { withNodePool } from '../workers/node-pool.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { benchCancel } from './cancel.ts';
import { benchFormats } from './formats.ts';
import { benchFirstPoints, benchLargeScans } from './large-scans.ts';
import type { Row } from './measure.ts';
import { benchNetwork } from './network.ts';
import { benchObjects } from './objects.ts';
import { benchPairs } from './pairs.ts';
import { benchParts } from './parts.ts';
import { benchResponsiveness } from './responsiveness.ts';
import { benchShapes } from './shapes.ts';
import { benchSpeed } from './speed.ts';
import { benchStages } from './stages.ts';
import { benchStations } from './stations.ts';
import { benchSurfaceMatching } from './surface-matching.ts';
import { benchTargets } from './targets.ts';

const SECTIONS: Record<string, (pool: WorkerPool) => Row[] | Promise<Row[]>> = {
  speed: benchSpeed,
  formats: benchFormats,
  stages: benchStages,
  pairs: benchPairs,
  matching: benchSurfaceMatching,
  targets: benchTargets,
  shapes: benchShapes,
  objects: benchObjects,
  parts: benchParts,
  network: benchNetwork,
  stations: benchStations,
  'first-points': benchFirstPoints,
  'large-scans': benchLargeScans,
  responsiveness: benchResponsiveness,
  cancel: benchCancel,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in SECTIONS));
if (unknown) {
  process.stderr.write(`There is no section ${unknown}. Choose from ${Object.keys(SECTIONS).join(', ')}.\n`);
  process.exit(2);
}
process.stdout.write(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n\n`);
process.stdout.write('| Section | Work | Measured |\n| --- | --- | --- |\n');
for (const section of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
  const rows = await withNodePool(async (pool) => SECTIONS[section](pool));
  for (const { name, figure } of rows) process.stdout.write(`| ${section} | ${name} | ${figure} |\n`);
}
process.exit();
