import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sourceOf } from '../formats/testing/files.ts';
import { indices } from '../math/selection.ts';
import { vectorAt } from '../math/vector.ts';
import { readProjectFile } from '../project/file/project-file.ts';
import { surface } from '../shapes/testing/surfaces.ts';
import { setUpProgram } from './testing/program.ts';

const { path, run } = setUpProgram();

function writeSurface(kind, options, name = 'part.xyz') {
  const { points } = surface(kind, options);
  writeFileSync(
    path(name),
    indices(points.length / 3)
      .map((index) => vectorAt(points, index).join(' '))
      .join('\n'),
  );
}

it('fit reports a shape with its standard deviations', () => {
  writeSurface('cylinder', { noise: 0.001, outliers: 0.2, at: [2_600_000, 1_200_000, 400] });
  expect(JSON.parse(run('fit', 'part.xyz', '--json').stdout)).toMatchObject({
    shape: { kind: 'cylinder', radius: expect.closeTo(0.2, 3) },
    sigma: { radius: expect.closeTo(0.0001, 4) },
    points: 400,
    outliers: 100,
  });
  expect(run('fit', 'part.xyz', '--shape', 'cone').stdout).toMatch(/apex .* undetermined/);
});

it('fit names the cause of a failure', () => {
  writeSurface('plane', { noise: 0.001 });
  expect(run('fit', 'part.xyz', '--shape', 'sphere')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/part.xyz: The points curve too little/),
  });
  expect(run('fit', 'part.xyz', '--shape', 'plane', '--sphere-radius', '1').status).toBe(2);
});

it('detect lists shapes, with the nearest standard pipe', () => {
  writeSurface('cylinder', { count: 4000, noise: 0.001 });
  expect(JSON.parse(run('detect', 'part.xyz', '--json').stdout).shapes).toMatchObject([
    {
      kind: 'cylinder',
      radius: expect.closeTo(0.2, 3),
      rms: expect.closeTo(0.001, 3),
      pipeSize: { dn: 400 },
    },
  ]);
  expect(run('detect', 'part.xyz').stdout).toMatch(
    /cylinder .* radius (199.9|200.\d) ± 0.0\d mm, 1.50 m long/,
  );
});

it('detect joins several files, and writes their shapes into a project', async () => {
  writeSurface('cylinder', { count: 4000, noise: 0.001 });
  writeSurface('sphere', { count: 3000, noise: 0.001, at: [4, 0, 0] }, 'ball.xyz');
  const first = run('detect', 'part.xyz', 'ball.xyz', '--out', 'site.tiepoint', '--without-scans');
  expect(first).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/carry no poses.*\n2 shapes explain/),
  });
  expect(run('detect', 'site.tiepoint', '--out', 'again.tiepoint').stdout).toBe(first.stdout);
  const { project } = await readProjectFile(sourceOf(readFileSync(path('again.tiepoint')), 'again.tiepoint'));
  expect(project.shapes).toMatchObject([
    { scanId: 0, status: 'detected', shape: { kind: 'cylinder' } },
    { scanId: 1, shape: { kind: 'sphere' } },
  ]);
  expect(run('detect', 'part.xyz', '--out', 'site.e57').status).toBe(2);
});
