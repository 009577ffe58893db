import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectClose, pointsOf, read, sourceOf, written } from '../formats/testing/files.ts';
import { IDENTITY, poseToRows, shift } from '../math/pose.ts';
import { readProjectFile, writeProjectFile } from '../project/file/project-file.ts';
import { putLink } from '../project/link-edits.ts';
import { candidateAt } from '../project/testing/projects.ts';
import { savedProject } from '../project/testing/saved-projects.ts';
import { pngOf } from '../simulation/photograph.ts';
import { office } from '../simulation/sites/office.ts';
import { simulateSurvey, trueTransform } from '../simulation/survey.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path } = setUpProgram();

async function save(name: string, request) {
  const chunks: Uint8Array[] = [];
  await writeProjectFile(request, (chunk) => chunks.push(chunk));
  writeFileSync(path(name), Buffer.concat(chunks));
}

it('registers into a project, finds its scans again, and keeps an accepted link and a photo', async () => {
  const [a, b] = simulateSurvey(office(), { stations: [0, 1], step: 1.2 });
  const [plyA, plyB] = await Promise.all(
    [a, b].map(({ scan }) => written({ scans: [{ scan, pose: IDENTITY }], format: 'ply' })),
  );
  mkdirSync(path('scans'));
  writeFileSync(path('scans/a.ply'), plyA);
  writeFileSync(path('scans/b.ply'), plyB);
  const registered = run('register', 'scans/a.ply', 'scans/b.ply', '--out', 'x.tiepoint', '--without-scans');
  expect(registered.stderr).toBe('');
  expect(readFileSync(path('x.tiepoint')).length).toBeLessThan(30_000);
  const [, second] = JSON.parse(run('info', 'x.tiepoint', '--json').stdout).scans;
  expect(second).toMatchObject({ name: 'b', file: 'scans/b.ply', points: b.scan.count });
  expectClose(second.pose, poseToRows(trueTransform(b, a)), 0.01);
  expect(run('convert', 'x.tiepoint', 'scans/b.ply').stderr).toContain('would replace the input');

  renameSync(path('scans/b.ply'), path('moved.ply'));
  expect(run('info', 'x.tiepoint')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('b.ply was not found'),
  });
  writeFileSync(path('scans/b.ply'), plyA);
  expect(run('info', 'x.tiepoint').stderr).toContain('scans/b.ply now holds other points');

  const { project } = await readProjectFile(sourceOf(readFileSync(path('x.tiepoint')), 'x.tiepoint'));
  const chosen = shift([1, 2, 3]);
  const link = { ...project.links[0], decision: 'accepted', candidates: [candidateAt(chosen)] };
  const scans = new Map([
    [0, (await read(plyA)).scans[0]],
    [1, (await read(plyB)).scans[0]],
  ]);
  const png = pngOf({ width: 1, height: 1, data: new Uint8ClampedArray(4) });
  const photos = [
    { id: 3, name: 'a.png', type: 'image/png', width: 1, height: 1, camera: null, pairs: [], marks: [] },
  ];
  const images = new Map([[3, new Blob([png])]]);
  await save('reviewed.tiepoint', {
    project: { ...putLink(project, link), photos },
    scans,
    images,
    withoutScans: true,
  });
  const again = run(
    'register',
    'reviewed.tiepoint',
    'moved.ply',
    'scans/a.ply',
    '--json',
    '--out',
    'y.tiepoint',
  );
  expect(again.status).toBe(0);
  expect(JSON.parse(again.stdout)).toMatchObject({
    scans: [{ name: 'a' }, { name: 'b', verdict: 'confident', pose: poseToRows(chosen) }],
    links: [{ from: 1, to: 0, candidates: [{ score: 0.8 }] }],
  });
  const saved = await readProjectFile(sourceOf(readFileSync(path('y.tiepoint')), 'y.tiepoint'));
  expect([saved.project.name, saved.project.links, saved.missing]).toEqual(['x', [link], []]);
  expect([saved.project.photos, await saved.images.get(3).bytes()]).toEqual([photos, png]);
});

it('converts the placed scans of a project, in metres', async () => {
  const { project, scans } = savedProject(1);
  await save('site.tiepoint', { project: { ...project, links: project.links.slice(0, 1) }, scans });
  const { status, stderr } = run('convert', 'site.tiepoint', 'site.e57');
  expect([status, stderr]).toEqual([
    0,
    'warning: station 3 is not placed, so it is left out of the output\n',
  ]);
  const [first, second, ...rest] = (await read(readFileSync(path('site.e57')))).scans;
  expect(rest).toEqual([]);
  expectClose(pointsOf(first, first.pose), pointsOf(scans.get(4), scans.get(4).pose));
  const inFirst = pointsOf(scans.get(0)).flatMap(([x, y, z]) => [x / 1000 + 1, y / 1000, z / 1000]);
  const expected = { ...first, origin: [0, 0, 0], positions: inFirst };
  expectClose(pointsOf(second, second.pose), pointsOf(expected, scans.get(4).pose));
});

it.each(['register a b --without-scans', 'register a b --out x.tiepoint --thin 1'])(
  'calls "%s" bad usage',
  (words) => {
    expect(run(...words.split(' ')).status).toBe(2);
  },
);
