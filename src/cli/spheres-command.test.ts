import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { onStem, scanOfThings } from '../features/targets/testing/scenes.ts';
import { written } from '../formats/testing/files.ts';
import { IDENTITY } from '../math/pose.ts';
import { distance } from '../math/vector.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path } = setUpProgram();

it('lists the targets of a file without a grid', async () => {
  const { scan } = scanOfThings([onStem([4, 0.5, 0.2])], { step: 0.25, layout: 'shuffled' });
  writeFileSync(path('one.ply'), await written({ scans: [{ scan, pose: IDENTITY }], format: 'ply' }));
  const { status, stdout } = run('spheres', 'one.ply', '--sphere-diameter', '145', '--json');
  const { spheres, scans } = JSON.parse(stdout);
  expect([status, spheres.length, spheres[0].radius]).toEqual([0, 1, 0.0725]);
  expect(distance(spheres[0].center, [4, 0.5, 0.2])).toBeLessThan(0.002);
  expect(scans[0].searches[0].reliableRange).toBeCloseTo(8.3, 0);
});

it('refuses a senseless radius before it reads anything', () => {
  const { status, stderr } = run('spheres', 'absent.ply', '--sphere-radius', '72.5');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/If you meant 72.5 mm, give 0.0725/)]);
});
