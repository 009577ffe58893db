import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { setUpProgram } from '../cli/testing/program.ts';
import { plyBytes } from '../formats/testing/ply-files.ts';
import { poseToRows } from '../math/pose.ts';
import { office } from '../simulation/sites/office.ts';
import { simulateSurvey, trueTransform } from '../simulation/survey.ts';

const { program, path } = setUpProgram();

/** Runs a script against the built library in a process of its own, which must end by itself. */
function runScript(body) {
  const library = pathToFileURL(join(dirname(program()), 'library.js'));
  writeFileSync(
    path('script.mjs'),
    `import * as tiepoint from '${library}';\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`,
  );
  const { stdout, stderr, status } = spawnSync(process.execPath, ['script.mjs'], {
    cwd: path(),
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

test('a script reads, registers, writes, detects and fits', () => {
  const [a, b] = simulateSurvey(office(), { stations: [0, 1], step: 1 });
  for (const [name, { scan }] of Object.entries({ a, b })) writeFileSync(path(`${name}.ply`), plyBytes(scan));
  const result = runScript(`
    const { scans } = await tiepoint.register([...(await tiepoint.read('a.ply')), ...(await tiepoint.read('b.ply', { leaveInFile: true }))]);
    await tiepoint.write('site.e57', scans);
    const again = await tiepoint.read('site.e57');
    return {
      names: Object.keys(tiepoint),
      verdict: scans[1].verdict,
      pose: again[1].pose,
      counts: [scans[1].scan.count, again[1].count, scans[1].scan.points().length < 3 * again[1].count],
      lowest: (await tiepoint.detect([again[0]])).sort((a, b) => b.points - a.points)[0].shape,
      ball: await tiepoint.fit([2, 0, 0, -2, 0, 0, 0, 2, 0, 0, -2, 0, 0, 0, 2, 0, 0, -2], 'sphere'),
    };`);
  expect(result.names).toEqual(['detect', 'fit', 'read', 'register', 'write']);
  expect(result.counts).toEqual([b.scan.count, b.scan.count, true]);
  expect(result.verdict).toBe('confident');
  expect(result.pose).toEqual(
    poseToRows(trueTransform(b, a)).map((row) => row.map((entry) => expect.closeTo(entry, 2.5))),
  );
  expect(Math.abs(result.lowest.normal[2])).toBeCloseTo(1, 4);
  expect(result.ball.shape.radius).toBeCloseTo(2, 9);
});

test('bad input rejects with its cause', () => {
  writeFileSync(path('a.xyz'), '0 0 1.5\n1 0 1.5\n0 1 1.5\n');
  const failures = runScript(`
    const scans = await tiepoint.read('a.xyz');
    const calls = [() => tiepoint.read('none.ply'), () => tiepoint.register(scans), () => tiepoint.write('a.xyz', scans), () => tiepoint.write('a.doc', scans)];
    return Promise.all(calls.map((call) => call().catch(String)));`);
  expect(failures).toEqual(
    [/none\.ply/, /two or more/, /a\.xyz.*input/, /a\.doc/].map((cause) =>
      expect.stringMatching(new RegExp(`^InputError: .*${cause.source}`)),
    ),
  );
});
