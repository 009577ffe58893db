// How the command line's time and memory grow from ten stations to a hundred.
import { spawnSync } from 'node:child_process';
import { poseFromRows } from '../src/math/pose.ts';
import { distance } from '../src/math/vector.ts';
import { REVEALED } from '../src/registration/network/survey.ts';
import { trueTransform } from '../src/simulation/survey.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { gigabytes, withFolder } from './browser.ts';
import { clockSeconds, type Row } from './measure.ts';
import { MOST_STATIONS, type StationFile, shuffledStations } from './station-files.ts';

interface Printed {
  readonly scans: readonly { readonly verdict: string; readonly pose: number[][] | null }[];
  readonly links: readonly { readonly method: string | null }[];
}

/** Has the program say, as its last line of standard error, what it used. */
const REPORT_USAGE = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`;

export async function benchStations(pool: WorkerPool): Promise<Row[]> {
  const run = (count: number): Promise<Row & { seconds: number }> =>
    withFolder(async (folder) => register(await shuffledStations(pool, count, folder)));
  const [few, many] = [await run(10), await run(MOST_STATIONS)];
  const ratio = (many.seconds / few.seconds).toFixed(1);
  return [few, { ...many, figure: `${many.figure}; ${ratio} times the time of 10` }];
}

function register(files: readonly StationFile[]): Row & { seconds: number } {
  const start = clockSeconds();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [
      `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`,
      'dist/cli/tiepoint.js',
      'register',
      ...files.map(({ path }) => path),
      '--json',
    ],
    { encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  const seconds = clockSeconds() - start;
  if (!stdout) throw new Error(stderr);
  const { scans, links }: Printed = JSON.parse(stdout);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.slice(stderr.lastIndexOf('{')));
  const errors = scans.flatMap(({ verdict, pose }, index) =>
    verdict === 'confident' && pose
      ? distance(poseFromRows(pose).translation, trueTransform(files[index], files[0]).translation)
      : [],
  );
  const revealed = links.filter(({ method }) => method === REVEALED).length;
  return {
    seconds,
    name: `${files.length} shuffled stations of a million points: \`tiepoint register\``,
    figure: [
      `${seconds.toFixed(0)} s (${((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(0)} s of CPU), ${gigabytes(1024 * usage.maxRSS)}`,
      `${errors.length} confident, worst ${(1000 * Math.max(...errors)).toFixed(1)} mm`,
      `${links.length - revealed} searched and ${revealed} revealed links`,
    ].join('; '),
  };
}
