import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { holdsAll } from '../src/cloud/scan.ts';
import { closeUpOf, pointsNear } from '../src/features/targets/close-up.ts';
import { findTargets } from '../src/features/targets/find-targets.ts';
import { fitTargetNear } from '../src/features/targets/fit-near.ts';
import { onStem, RADIUS, scanOfThings } from '../src/features/targets/testing/scenes.ts';
import { written } from '../src/formats/testing/files.ts';
import { digestOf } from '../src/formats/testing/held-scans.ts';
import { IDENTITY } from '../src/math/pose.ts';
import { ignoreProgress } from '../src/math/progress.ts';
import { ZERO } from '../src/math/vector.ts';
import { fileJobs } from './file-jobs.ts';
import { registrationJobs } from './registration-jobs.ts';
import { loadPoints, loadWithin } from './scan-points.ts';
import { searchForTargets } from './search-for-targets.ts';
import { loadSite } from './site-loading.ts';
import { targetJobs } from './target-jobs.ts';

const folder = mkdtempSync(join(tmpdir(), 'tiepoint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const { scan: simulated } = scanOfThings([onStem([4, 0.5, 0])]);
const bytes = await written({ scans: [{ scan: simulated, pose: IDENTITY }], format: 'e57' });

async function readAs(name: string, room: number) {
  const file = join(folder, name);
  writeFileSync(file, bytes);
  return (await fileJobs.read({ file, name, options: { room } }, ignoreProgress)).scans[0];
}

const [held, light] = [await readAs('held.e57', 1e6), await readAs('light.e57', 0)];

it('prepares a scan alike whether memory holds it or not, and keeps no more of it', async () => {
  expect([held, light].map(holdsAll)).toEqual([true, false]);
  const [first, second] = await Promise.all(
    [held, light].map((scan) => registrationJobs.prepare({ scan }, ignoreProgress)),
  );
  expect(second.scan).toBe(light);
  expect([second.spacing, second.planes.length, second.lines]).toEqual([
    first.spacing,
    first.planes.length,
    first.lines,
  ]);
  const options = { method: 'circles', refine: false };
  const byCircles = (scan) =>
    registrationJobs.beginPair({ source: scan, target: scan, options }, ignoreProgress);
  expect((await byCircles(second)).reason).toBe((await byCircles(first)).reason);
});

it('finds, fits and shows targets with all the points', async () => {
  const settings = { radius: RADIUS };
  const pool = { size: 2, run: async (name, input) => targetJobs[name](input) };
  const [found] = await searchForTargets(pool, [light], settings);
  expect(found.spheres.length).toBeGreaterThan(0);
  expect(found).toEqual(findTargets([held], settings)[0]);
  const [target] = found.spheres;
  const fitted = await targetJobs.fitTargetNear({ scan: light, point: target.center, settings });
  expect(fitted).toEqual(fitTargetNear(held, target.center, settings));
  expect(await targetJobs.targetCloseUp({ scan: light, target })).toEqual(closeUpOf(held, target));
});

it('loads all points of a site or of a ball, or an even share of too many', async () => {
  const [{ scan }] = await loadSite([{ scan: light, pose: IDENTITY }]);
  expect(digestOf(scan).hashes[0]).toBe(digestOf(held).hashes[0]);
  const balls = [{ center: ZERO, radius: 7 }];
  const inside = pointsNear(held, ZERO, 7).length;
  expect((await loadWithin(light, balls, 1e6)).count).toBe(inside);
  expect((await loadWithin(light, balls, inside / 3)).count / inside).toBeCloseTo(0.25, 2);
});

it('says so when the file has changed or gone', async () => {
  const scan = await readAs('moved.e57', 0);
  writeFileSync(join(folder, 'moved.e57'), bytes.subarray(1024));
  await expect(loadPoints(scan)).rejects.toThrow(/^moved.e57: it can no longer be read/);
  rmSync(join(folder, 'moved.e57'));
  await expect(loadPoints(scan)).rejects.toThrow(/^moved.e57: it can no longer be read/);
});
