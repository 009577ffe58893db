// A .tiepoint file among a command's inputs, or as its output.

import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { withFileSource } from '../../workers/node-files.ts';
import type { WorkerPool } from '../../workers/pool.ts';
import { InputError } from '../cloud/input-error.ts';
import { roomLeft } from '../cloud/scan-sample.ts';
import { quoted } from '../formats/reading.ts';
import { isProjectFile } from '../project/file/is-project-file.ts';
import type { LoadedProject, PointsEntry } from '../project/file/manifest.ts';
import { EMPTY_PROJECT, findScan } from '../project/project.ts';
import { UsageError } from './exit.ts';
import { writeWhole } from './safe-files.ts';
import { progressLine } from './terminal.ts';

export interface SurveyInput extends LoadedProject {
  /** The project's own file, if there is one. */
  readonly projectFile?: string;
  /** By id, the file of each scan whose points were not inside the project. */
  readonly scanFiles: ReadonlyMap<number, string>;
}

/** The file that a scan's points came from. */
export function fileOf({ scanFiles, projectFile }: SurveyInput, id: number): string {
  return scanFiles.get(id) ?? projectFile ?? '';
}

/**
 * Opens the project among the files; without one the survey is empty. Scans saved without their points are
 * sought in the other files, then where they were, then beside the project. `others` are the files left over.
 */
export async function takeProject(
  pool: WorkerPool,
  files: readonly string[],
): Promise<{ survey: SurveyInput; others: string[] }> {
  const projects: string[] = [];
  for (const file of files) {
    // A file that cannot be opened is reported when its turn to be read comes.
    if (await withFileSource(file, file, isProjectFile).catch(() => false)) projects.push(file);
  }
  if (projects.length > 1) throw new UsageError(`give one project at a time, not ${projects.join(' and ')}`);
  const [projectFile] = projects;
  const others = files.filter((file) => file !== projectFile);
  const scanFiles = new Map<number, string>();
  if (projects.length === 0)
    return { survey: { project: EMPTY_PROJECT, scans: new Map(), scanFiles }, others };

  const input = { file: projectFile, name: projectFile };
  const opened = await pool.run('readProject', input, { onProgress: progressLine(projectFile) });
  const { project, images } = opened;
  const scans = new Map(opened.scans);
  const stillMissing = (): PointsEntry[] => opened.missing.filter(({ id }) => !scans.has(id));
  const placesOf = ({ id, path }: PointsEntry): string[] =>
    [path, basename(findScan(project, id)?.fileName ?? '')].flatMap((place) =>
      place ? join(dirname(projectFile), place) : [],
    );
  const tried = new Set<string>();
  const search = async (file: string): Promise<void> => {
    tried.add(file);
    const job = { file, name: file, project, missing: stillMissing(), room: roomLeft(scans.values()) };
    for (const [id, scan] of await pool.run('findAgain', job, { onProgress: progressLine(file) })) {
      scans.set(id, scan);
      scanFiles.set(id, file);
    }
  };
  for (const file of others) if (stillMissing().length > 0) await search(file);
  for (const entry of opened.missing) {
    const places = placesOf(entry).filter(existsSync);
    for (const file of places) if (!scans.has(entry.id) && !tried.has(file)) await search(file);
    if (scans.has(entry.id)) continue;
    const record = findScan(project, entry.id);
    const lack =
      places.length > 0 ? `${places[0]} now holds other points` : `${record?.fileName} was not found`;
    throw new InputError(
      `${projectFile}: scan ${quoted(record?.name ?? '')} is not inside it, and ${lack}; name the scan's original file after the project`,
    );
  }
  const used = new Set(scanFiles.values());
  return {
    survey: { project, scans, images, projectFile, scanFiles },
    others: others.filter((file) => !used.has(file)),
  };
}

export async function writeProject(
  pool: WorkerPool,
  { project, scans, images, scanFiles }: SurveyInput,
  { path, withoutScans, inputs }: { path: string; withoutScans?: boolean; inputs: readonly string[] },
): Promise<void> {
  const fromProject = (file: string): string => relative(dirname(resolve(path)), file).replaceAll(sep, '/');
  const paths = new Map([...scanFiles].map(([id, file]) => [id, fromProject(file)]));
  const write = (destination: string): Promise<unknown> =>
    pool.run(
      'writeProject',
      { project, scans, images, withoutScans, paths, destination },
      { onProgress: progressLine(path) },
    );
  await writeWhole([{ path, write }], inputs);
}
