// A walk through a storey at a million points a station. It takes minutes to simulate, so its files are kept.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IDENTITY, type Pose } from '../src/math/pose.ts';
import { storey } from '../src/simulation/sites/storey.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { shuffledOrder } from './shuffle.ts';

export interface StationFile {
  readonly path: string;
  readonly worldFromScan: Pose;
}

export const MOST_STATIONS = 100;
const SCANNER = { step: 0.23, tilt: 1, mixedPixels: 0.3, passersBy: 1 };

/** The first stations of the walk, linked into `folder` under names that tell nothing of their order. */
export async function shuffledStations(
  pool: WorkerPool,
  count: number,
  folder: string,
): Promise<StationFile[]> {
  const site = storey(1, { stations: MOST_STATIONS });
  const version = createHash('sha1')
    .update(JSON.stringify([site, SCANNER]))
    .digest('hex');
  const cache = join(tmpdir(), `tiepoint-stations-${version.slice(0, 8)}`);
  await mkdir(cache, { recursive: true });
  const files: StationFile[] = [];
  for (const station of shuffledOrder(count)) {
    const [points, truth, draft] = ['ply', 'json', 'part'].map((ending) =>
      join(cache, `${station}.${ending}`),
    );
    if (!existsSync(points)) {
      const [{ scan, worldFromScan }] = simulateSurvey(site, { ...SCANNER, stations: [station] });
      await writeFile(truth, JSON.stringify(worldFromScan));
      await rm(draft, { force: true });
      await pool.run('write', { scans: [{ scan, pose: IDENTITY }], format: 'ply', destination: draft });
      await rename(draft, points);
    }
    const path = join(folder, `scan-${files.length + 1}.ply`);
    await link(points, path);
    files.push({ path, worldFromScan: JSON.parse(await readFile(truth, 'utf8')) });
  }
  return files;
}
