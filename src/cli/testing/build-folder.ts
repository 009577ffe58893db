import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Vitest's global setup: a folder, for the length of one run, in which its tests keep the built command line. */
export default function provideBuildFolder(project) {
  // Inside node_modules the program finds its packages, but not the project's "type": "module".
  mkdirSync('node_modules/.cache', { recursive: true });
  const folder = mkdtempSync(resolve('node_modules/.cache/cli-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  project.provide('buildFolder', folder);
  project.onTestsRerun(() => rmSync(join(folder, 'builds'), { recursive: true, force: true }));
  return () => rmSync(folder, { recursive: true });
}
