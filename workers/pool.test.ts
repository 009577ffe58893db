import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterEach, expect, test } from 'vitest';
import { setUpProgram } from '../src/cli/testing/program.ts';
import { EMPTY_PROJECT } from '../src/project/project.ts';
import { addScan } from '../src/project/scan-edits.ts';
import { standingOf } from '../src/project/standing.ts';
import { office } from '../src/simulation/sites/office.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { threadOf } from './node-pool.ts';
import { WorkerPool } from './pool.ts';
import { registerProject } from './register-project.ts';

const { program, path } = setUpProgram();
const scans = simulateSurvey(office(), { stations: [0, 1, 3], step: 1.5 }).map(({ scan }) => scan);
const workers = [];
afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.terminate())));

function poolOf(size) {
  return new WorkerPool(() => {
    workers.push(new Worker(join(dirname(program()), 'node-worker.js')));
    return threadOf(workers.at(-1));
  }, size);
}

test('one worker and two give the same links to the last bit', async () => {
  const listed = scans.reduce(
    (project, scan, id) => addScan(project, { id, scan, fileName: null, warnings: [] }),
    EMPTY_PROJECT,
  );
  const alone = await registerProject(poolOf(1), listed, ({ id }) => scans[id]);
  const together = await registerProject(poolOf(2), listed, ({ id }) => scans[id]);
  expect(workers).toHaveLength(3);
  expect([...standingOf(alone).scans.values()].map(({ verdict }) => verdict)).toEqual(
    Array(3).fill('confident'),
  );
  expect(together.links).toEqual(alone.links);
});

test('a thread that dies fails its own job alone, whether it was busy or idle', async () => {
  const pool = poolOf(1);
  const prepare = () => pool.run('prepare', { scan: scans[0] });
  const [first, second] = [prepare(), prepare()];
  await Promise.resolve();
  void workers[0].terminate();
  await expect(first).rejects.toMatchObject({ name: 'WorkerCrash' });
  const { count } = (await second).surfels;
  await workers[1].terminate();
  expect((await prepare()).surfels.count).toBe(count);
});

test('the command line says in one line that memory ran out, and writes nothing', () => {
  const starve = `if (!require('node:worker_threads').isMainThread)
    for (const hoard = []; ; ) hoard.push({ size: hoard.length, more: Array(1000).fill(0.5) });`;
  writeFileSync(path('starve.cjs'), starve);
  writeFileSync(path('a.xyz'), '0 0 0\n1 0 0\n0 1 0\n');
  const words = [
    '--max-old-space-size=64',
    '--require',
    path('starve.cjs'),
    program(),
    'convert',
    'a.xyz',
    'b.ply',
  ];
  const { status, stderr } = spawnSync(process.execPath, words, { cwd: path(), encoding: 'utf8' });
  expect(stderr).toMatch(/^tiepoint: a worker ran out of memory; .*\n$/);
  expect([status, readdirSync(path())]).toEqual([1, ['a.xyz', 'starve.cjs']]);
});
