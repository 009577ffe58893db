import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectClose, written } from '../formats/testing/files.ts';
import { compose, IDENTITY, poseToRows, transformPoint } from '../math/pose.ts';
import { add } from '../math/vector.ts';
import { SITE_FROM_SURVEY } from '../project/testing/surveyed-projects.ts';
import { office } from '../simulation/sites/office.ts';
import { workshop } from '../simulation/sites/workshop.ts';
import { simulateSurvey, trueTransform } from '../simulation/survey.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path } = setUpProgram();
const OFFICE = simulateSurvey(office(), { stations: [0, 1], step: 1.5 });

async function writeScans(scans) {
  for (const [index, { scan }] of scans.entries())
    writeFileSync(
      path(`${'abc'[index]}.ply`),
      await written({ scans: [{ scan, pose: IDENTITY }], format: 'ply' }),
    );
}

it('prints the documented JSON, in the order given, whichever scan is the reference', async () => {
  await writeScans(OFFICE);
  const flags =
    '--json --reference b.ply --keep-level --free-scale --element planar --patches --report r.html';
  const { status, stdout, stderr } = run('register', 'a.ply', 'b.ply', ...flags.split(' '));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { scans, links, reference, summary } = JSON.parse(stdout);
  expect([reference, summary.grade]).toEqual([1, 'unchecked']);
  expect(scans).toMatchObject([
    { name: 'a', file: 'a.ply', verdict: 'confident' },
    { name: 'b', pose: poseToRows(IDENTITY), sigma: { position: [0, 0, 0] } },
  ]);
  expectClose(scans[0].pose, poseToRows(trueTransform(OFFICE[0], OFFICE[1])), 0.01);
  expect(scans[0].pose[2][2]).toBeCloseTo(1, 12);
  expect(links).toMatchObject([{ from: 0, to: 1, verdict: 'confident', misclosure: null }]);
  expectClose(links[0].candidates[0].transform, scans[0].pose);
  expect(links[0].scale).toBeCloseTo(1, 2);
  expect(links[0].scale).not.toBe(1);
  expect(links[0].patches).toBeGreaterThan(0);
  expect(readFileSync(path('r.html'), 'utf8')).toContain('planar surface elements');
});

it('exits with 3 for a scan that it cannot place', async () => {
  await writeScans(OFFICE);
  expect(run('register', 'a.ply', 'b.ply', '--method', 'current')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('Not finished'),
  });
});

it('finds control among the targets, and writes poses and points in site coordinates', async () => {
  const site = workshop();
  const scans = simulateSurvey(site, { step: 0.35, lowestElevation: -20, highestElevation: 25 });
  await writeScans(scans);
  const rows = site.targets.map((target, index) =>
    [
      `CP${index + 1}`,
      ...add(transformPoint(SITE_FROM_SURVEY, target), [0, 0, index === 4 ? 0.02 : 0]),
    ].join(),
  );
  writeFileSync(path('control.csv'), ['name,east,north,height', ...rows, 'CP6,1,2'].join('\n'));
  const flags =
    '--json --sphere-radius 0.1 --control control.csv --check CP5 --out site.e57 --tolerance 10mm';
  const { status, stdout, stderr } = run('register', 'a.ply', 'b.ply', ...flags.split(' '));
  expect(stderr).toContain('control.csv: line 7 is left out');
  const { control, summary, scans: placed } = JSON.parse(stdout);
  // The check point misses a tolerance that was typed.
  expect([status, summary.grade]).toEqual([3, 'over']);
  expect(control.points.map(({ role }) => role)).toEqual([
    'control',
    'control',
    'control',
    'control',
    'check',
  ]);
  expectClose(control.points[4].residual, [0, 0, -0.02], 0.004);
  const exported = JSON.parse(run('info', 'site.e57', '--json').stdout).scans;
  for (const [index, { worldFromScan }] of scans.entries())
    for (const { pose } of [placed[index], exported[index]])
      expectClose(pose, poseToRows(compose(SITE_FROM_SURVEY, worldFromScan)), 0.003);
});

it.each([
  ['--tolerance 5', 2, 'such as 5mm'],
  ['--parameter roll=free', 2, 'omega, phi'],
  ['--report r.pdf', 2, 'print it from a browser'],
  ['--reference c', 2, 'choose among a and b'],
  ['--control c.csv --check Q', 2, 'the control points are P'],
  ['--control none.csv', 1, 'none.csv'],
  ['--control c.csv --matrices c.csv', 1, 'would replace the input'],
])('refuses %s', async (flags, status, cause) => {
  await writeScans(OFFICE);
  writeFileSync(path('c.csv'), 'P,1,2,3');
  expect(run('register', 'a.ply', 'b.ply', ...flags.split(' '))).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
