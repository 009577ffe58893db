// The JSON at the head of a saved project, the same in a .tiepoint file and in the browser's storage.
import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { Project, ScanRecord } from '../project.ts';
import { layoutOf, type ScanLayout } from './scan-layout.ts';

export const MANIFEST_NAME = 'project.json';
export const MANIFEST_FORMAT = 'tiepoint';

/** Goes up with any change that a released version would misread, or drop on saving. */
export const MANIFEST_VERSION = 1;

/** Where one scan's points are. */
export interface PointsEntry {
  /** Of the scan's record. */
  readonly id: number;
  readonly layout: ScanLayout;
  /** False if the points are to be read from the scan's own file. */
  readonly inside: boolean;
  /** Of that file, from the project's folder and with slashes. Browsers know none. */
  readonly path?: string;
}

export interface Manifest {
  readonly project: Project;
  readonly points: readonly PointsEntry[];
  /** The ids of the photos whose images are saved with it. */
  readonly images: readonly number[];
}

/** A document with its points: each scan as read, in its file's unit, under its record's id. */
export interface LoadedProject {
  readonly project: Project;
  readonly scans: ReadonlyMap<number, Scan>;
  /** Under their photos' ids. A photo whose image was lost keeps its camera and its marks. */
  readonly images?: ReadonlyMap<number, Blob>;
}

export interface SaveOptions {
  /** Leaves out the points of scans that have a file to read them from. */
  readonly withoutScans?: boolean;
  /** For `PointsEntry.path`, by id. */
  readonly paths?: ReadonlyMap<number, string>;
}

export function pointsOf({ scans }: LoadedProject, id: number): Scan {
  const scan = scans.get(id);
  if (!scan) throw new InputError(`The points of scan ${id} are not loaded.`);
  return scan;
}

export function pointsName(id: number): string {
  return `scan-${id}.points`;
}

export function manifestOf(
  loaded: LoadedProject,
  isInside: (scan: ScanRecord) => boolean,
  paths?: SaveOptions['paths'],
): Manifest {
  const points = loaded.project.scans.map((scan) => {
    const [id, inside] = [scan.id, isInside(scan)];
    return { id, layout: layoutOf(pointsOf(loaded, id)), inside, path: inside ? undefined : paths?.get(id) };
  });
  const images = loaded.project.photos.flatMap(({ id }) => (loaded.images?.has(id) ? id : []));
  return { project: loaded.project, points, images };
}

export function manifestText(manifest: Manifest): string {
  return JSON.stringify({ format: MANIFEST_FORMAT, version: MANIFEST_VERSION, ...manifest });
}
