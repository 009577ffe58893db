import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectClose, pointsOf, randomScan, read, written } from '../formats/testing/files.ts';
import { lazFile } from '../formats/testing/las-files.ts';
import { poseToRows } from '../math/pose.ts';
import { writeWhole } from './safe-files.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path, program } = setUpProgram();
const POINTS = '1 2 3\n4 5 6\n';
const stations = [randomScan(1, { name: 'North' }), randomScan(2, { name: '../South\x1b' })];
const save = (name: string, content: string | Uint8Array) => writeFileSync(path(name), content);
const listing = () => readdirSync(path()).sort();

describe('info', () => {
  it('gives counts, grids, poses and bounds after the pose', async () => {
    save('site.e57', await written({ scans: stations, format: 'e57' }));
    const { status, stdout, stderr } = run('info', 'site.e57', '--json');
    expect([status, stderr]).toEqual([0, '']);
    const [first] = JSON.parse(stdout).scans;
    expect(first).toMatchObject({ name: 'North', points: 50, grid: { rows: 7, columns: 16 }, unit: 'm' });
    expectClose(first.pose, poseToRows(stations[0].pose));
    const points = pointsOf(stations[0].scan, stations[0].pose);
    expectClose(
      first.max,
      [0, 1, 2].map((axis) => Math.max(...points.map((point) => point[axis]))),
    );
  });

  it('prints a table, and reads LAZ', () => {
    save('tile.laz', lazFile({ format: 0, recordBytes: 20 }, [1000]));
    expect(run('info', 'tile.laz', '--unit', 'ft').stdout).toMatch(
      /^tile +1,000 +none +xyz intensity +ft +500000.000 /m,
    );
  });

  it('names the file and the cause in one line', () => {
    save('cut.pts', `3\n${POINTS}        `);
    for (const [file, cause] of [
      ['cut.pts', 'cut short'],
      ['gone.ply', 'no such file'],
      ['.', 'a folder'],
    ]) {
      const stderr = expect.stringMatching(new RegExp(`^tiepoint: ${file}: .*${cause}.*\n$`));
      expect(run('info', file, '--json')).toMatchObject({ status: 1, stdout: '', stderr });
    }
  });

  it('names the flag that settles unclear columns', () => {
    save('list.txt', '5 1.5 2.5 3.5\n5 1.6 2.6 3.6\n');
    expect(run('info', 'list.txt')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--columns skip,x,y,z'),
    });
    expectClose(
      JSON.parse(run('info', 'list.txt', '--columns', 'skip,x,y,z', '--json').stdout).scans[0].min,
      [1.5, 2.5, 3.5],
    );
  });
});

it.each([
  'info',
  'info a --unit yards',
  'info a --columns x,y',
  'convert a.xyz',
  'convert a b.doc',
  'convert a b.ply --thin 0',
  'polish',
])('calls "%s" bad usage', (words) => {
  expect(run(...words.split(' '))).toMatchObject({ status: 2, stdout: '' });
});

describe('convert', () => {
  it('joins files in metres, keeping their poses', async () => {
    save('site.ptx', await written({ scans: stations, format: 'ptx' }));
    save('part.xyz', POINTS);
    expect(run('convert', 'site.ptx', 'part.xyz', 'all.e57', '--unit', 'cm').status).toBe(0);
    const { scans } = await read(readFileSync(path('all.e57')));
    const expected = [...stations.flatMap(({ scan, pose }) => pointsOf(scan, pose)).flat(), 1, 2, 3, 4, 5, 6];
    expectClose(
      scans.flatMap((scan) => pointsOf(scan, scan.pose)),
      expected.map((value) => value / 100),
    );
    expect(listing()).toEqual(['all.e57', 'part.xyz', 'site.ptx']);
  });

  it('writes a thinned file for each scan, under a safe name', async () => {
    save('site.e57', await written({ scans: stations, format: 'e57' }));
    const { files } = JSON.parse(
      run('convert', 'site.e57', 'out.las', '--per-scan', '--thin', '30', '--json').stdout,
    );
    expect(listing()).toEqual(['out-North.las', 'out-_South.las', 'site.e57']);
    expect(files[0].points).toBeLessThan(27);
    expect((await read(readFileSync(path(files[0].file)))).scans[0].count).toBe(files[0].points);
  });

  it('never replaces an input, under any name', () => {
    save('a.xyz', POINTS);
    symlinkSync('a.xyz', path('soft.xyz'));
    linkSync(path('a.xyz'), path('hard.xyz'));
    symlinkSync('.', path('here'));
    for (const words of [
      'a.xyz ./a.xyz',
      'a.xyz soft.xyz',
      'soft.xyz a.xyz',
      'a.xyz hard.xyz',
      'a.xyz here/a.xyz',
    ]) {
      const stderr = expect.stringContaining('would replace the input');
      expect(run('convert', ...words.split(' '), '--force')).toMatchObject({ status: 1, stderr });
    }
    expect(readFileSync(path('a.xyz'), 'utf8')).toBe(POINTS);
  });

  it('does not take the last of a series of scans for the output', () => {
    for (const name of ['scan1.xyz', 'scan2.xyz']) save(name, POINTS);
    expect(run('convert', 'scan1.xyz', 'scan2.xyz')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(run('convert', 'scan1.xyz', 'scan2.xyz', '--force').status).toBe(0);
  });

  it('keeps an old output when an input is bad, and otherwise replaces it through its link', () => {
    save('a.xyz', POINTS);
    save('old.ply', 'old');
    symlinkSync('old.ply', path('link.ply'));
    expect(run('convert', 'a.xyz', 'gone.xyz', 'link.ply').status).toBe(1);
    expect(readFileSync(path('old.ply'), 'utf8')).toBe('old');
    expect(run('convert', 'a.xyz', 'link.ply').status).toBe(0);
    expect(readFileSync(path('old.ply'), 'utf8')).toMatch(/^ply/);
    expect(lstatSync(path('link.ply')).isSymbolicLink()).toBe(true);
  });

  it('leaves no file when the second of two fails', async () => {
    const good = { path: path('a.ply'), write: async (temporary: string) => writeFileSync(temporary, 'a') };
    const bad = {
      path: path('b.ply'),
      write: () => Promise.reject(Object.assign(new Error(), { code: 'ENOSPC', syscall: 'write' })),
    };
    await expect(writeWhole([good, bad], [])).rejects.toThrow(/b.ply: the disk is full/);
    expect(listing()).toEqual([]);
  });

  it('leaves no part of a file when interrupted', async () => {
    save('a.ply', await written({ scans: [randomScan(1, { count: 300_000 })], format: 'ply' }));
    const child = spawn(process.execPath, [program(), 'convert', ...new Array(8).fill('a.ply'), 'b.xyz'], {
      cwd: path(),
    });
    const watcher = watch(path());
    watcher.once('change', () => child.kill('SIGINT'));
    const [, signal] = await once(child, 'exit');
    watcher.close();
    expect([signal, listing()]).toEqual(['SIGINT', ['a.ply']]);
  });
});
