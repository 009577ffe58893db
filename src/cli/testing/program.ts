import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, inject } from 'vitest';

/** Builds the command line, unless this worker has in this run, and gives each test an empty folder to run it in. */
export function setUpProgram() {
  const buildFolder = join(inject('buildFolder'), 'builds', process.env.VITEST_POOL_ID);
  let folder = '';
  beforeAll(() => {
    if (existsSync(buildFolder)) return;
    const words = ['build', '--config', 'vite.cli.config.ts', '--outDir', buildFolder];
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', ...words]);
  });
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'tiepoint-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  const program = () => join(buildFolder, 'tiepoint.js');
  return {
    program,
    path: (name = '') => join(folder, name),
    run: (...words: string[]) =>
      spawnSync(process.execPath, [program(), ...words], { cwd: folder, encoding: 'utf8' }),
  };
}
