import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest';

/** Builds the command line afresh for a test file, and gives each test an empty folder to run it in. */
export function setUpProgram() {
  let [buildFolder, folder] = ['', ''];
  beforeAll(async () => {
    // Inside node_modules the program finds its packages, but not the project's "type": "module".
    mkdirSync('node_modules/.cache', { recursive: true });
    buildFolder = mkdtempSync(resolve('node_modules/.cache/cli-'));
    await build({ configFile: 'vite.cli.config.ts', logLevel: 'error', build: { outDir: buildFolder } });
    writeFileSync(join(buildFolder, 'package.json'), '{ "type": "module" }');
  });
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'tiepoint-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  afterAll(() => rmSync(buildFolder, { recursive: true }));
  const program = () => join(buildFolder, 'tiepoint.js');
  return {
    program,
    path: (name = '') => join(folder, name),
    run: (...words: string[]) =>
      spawnSync(process.execPath, [program(), ...words], { cwd: folder, encoding: 'utf8' }),
  };
}
