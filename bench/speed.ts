// Two scans from their files to the final pose: by the command line, by Open3D, and in Chromium.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { IDENTITY, type Pose, poseFromRows } from '../src/math/pose.ts';
import type { Site } from '../src/simulation/site.ts';
import { hall } from '../src/simulation/sites/hall.ts';
import { office } from '../src/simulation/sites/office.ts';
import { plant } from '../src/simulation/sites/plant.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { withFolder, withWorkbench } from './browser.ts';
import { clockSeconds, leastSeconds, millions, poseError, type Row, type Timed } from './measure.ts';

const SCANNER = { stations: [0, 1], step: 0.2, tilt: 2, mixedPixels: 0.3, passersBy: 1 };
const RUNS = 3;
/** Debian's python3-open3d is for the system's Python, which need not be the first on the path. */
const PYTHONS = ['/usr/bin/python3', 'python3'];

export async function benchSpeed(pool: WorkerPool): Promise<Row[]> {
  const python = PYTHONS.find((command) => spawnSync(command, ['-c', 'import open3d']).status === 0);
  const rows: Row[] = [];
  for (const site of [office, hall, plant])
    rows.push(...(await withFolder((folder) => compareOn(site(), folder, pool, python))));
  return rows;
}

async function compareOn(site: Site, folder: string, pool: WorkerPool, python?: string): Promise<Row[]> {
  const stations = simulateSurvey(site, SCANNER);
  const truth = trueTransform(stations[1], stations[0]);
  const files = stations.map((_, index) => join(folder, `station-${index + 1}.ply`));
  for (const [index, { scan }] of stations.entries())
    await pool.run('write', { scans: [{ scan, pose: IDENTITY }], format: 'ply', destination: files[index] });

  const own = await leastSeconds(() => byCommandLine(files), RUNS, clockSeconds);
  const peer = python ? byOpen3d(python, files) : null;
  let browser = Number.POSITIVE_INFINITY;
  for (let run = 0; run < RUNS; run++) browser = Math.min(browser, await inChromium(files));
  const times = (seconds: number): string =>
    `${seconds.toFixed(2)} s, ${(seconds / own.seconds).toFixed(1)} times as long`;
  return [
    {
      name: `${site.name}, 2 x ${millions(stations[0].scan.count)} million points: \`tiepoint register\``,
      figure: `${own.seconds.toFixed(2)} s; ${poseError(own.outcome, truth)}`,
    },
    { name: 'The same in Chromium, from the drop', figure: times(browser) },
    {
      name: 'The same by Open3D',
      figure: peer ? `${times(peer.seconds)}; ${poseError(peer.outcome, truth)}` : 'Open3D is not installed',
    },
  ];
}

function byCommandLine(files: readonly string[]): Pose {
  const json = execFileSync(process.execPath, ['dist/cli/tiepoint.js', 'register', ...files, '--json']);
  return poseFromRows(JSON.parse(String(json)).scans[1].pose);
}

function byOpen3d(python: string, files: readonly string[]): Timed<Pose> {
  const printed = String(execFileSync(python, ['bench/open3d_pair.py', ...files]));
  // Open3D prints its warnings before the result.
  const { seconds, pose } = JSON.parse(printed.slice(printed.indexOf('{"seconds"')));
  return { seconds, outcome: poseFromRows(pose) };
}

/** The page is open, as it is when a user drops files on it. */
function inChromium(files: readonly string[]): Promise<number> {
  return withWorkbench(async ({ page, drop }) => {
    await page.waitForTimeout(1500);
    const start = clockSeconds();
    await drop(...files);
    await page.waitForFunction(() => /Confident/.test(document.body.textContent ?? ''), null, {
      polling: 20,
    });
    return clockSeconds() - start;
  });
}
