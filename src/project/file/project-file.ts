// The .tiepoint file: a ZIP archive of the manifest, of each scan's points and of each photo's image.
import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import { type ByteSource, type OpenFile, openBlob } from '../../formats/byte-source.ts';
import { Holding } from '../../formats/holding.ts';
import { checkLimit, LIMITS } from '../../formats/limits.ts';
import { namingFile } from '../../formats/reading.ts';
import type { ByteSink } from '../../formats/write-scans.ts';
import { writeCounter } from '../../formats/writing.ts';
import { openZip, writeZip } from '../../formats/zip.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import {
  type LoadedProject,
  MANIFEST_NAME,
  type Manifest,
  manifestOf,
  manifestText,
  type PointsEntry,
  pointsName,
  pointsOf,
  type SaveOptions,
} from './manifest.ts';
import { parseManifest } from './parse-manifest.ts';
import { imageBytes, imageName, readImages } from './photo-images.ts';
import { readPoints, type SavedPoints, writePoints } from './saved-points.ts';
import { pointBytes } from './scan-layout.ts';

export interface OpenedProject extends LoadedProject {
  /** The scans that were saved without their points, and so are not in `scans`. */
  readonly missing: readonly PointsEntry[];
}

/** The earliest that ZIP can hold. With no clock in it, the same project gives the same file. */
const ENTRY_DATE = new Date(1980, 0, 1);

function totalBytes(entries: readonly PointsEntry[]): number {
  return entries.reduce((sum, { layout }) => sum + pointBytes(layout), 0);
}

/** Gives the number of bytes written. */
export function writeProjectFile(
  request: LoadedProject & SaveOptions,
  sink: ByteSink,
  progress: Progress = ignoreProgress,
  open: OpenFile = openBlob,
): Promise<number> {
  const manifest = manifestOf(
    request,
    ({ fileName }) => !request.withoutScans || fileName === null,
    request.paths,
  );
  const text = new TextEncoder().encode(manifestText(manifest));
  if (text.length > LIMITS.projectBytes) throw new InputError('The project has too many links for one file.');
  const inside = manifest.points.filter((entry) => entry.inside);
  const count = writeCounter(totalBytes(inside) + imageBytes(request.images?.values() ?? []), progress);
  const pointFiles = inside.map(({ id }) => ({
    name: pointsName(id),
    write: (entrySink: ByteSink) =>
      writePoints(pointsOf(request, id), open, (chunk) => {
        count(chunk.length);
        return entrySink(chunk);
      }),
  }));
  const imageFiles = request.project.photos.flatMap((photo) => {
    const image = request.images?.get(photo.id);
    if (!image) return [];
    const write = async (entrySink: ByteSink): Promise<void> => {
      count(image.size);
      await entrySink(new Uint8Array(await image.arrayBuffer()));
    };
    return { name: imageName(photo), write };
  });
  const head = { name: MANIFEST_NAME, write: async (entrySink: ByteSink) => entrySink(text) };
  return writeZip([head, ...pointFiles, ...imageFiles], ENTRY_DATE, sink);
}

/** A fault is an InputError whose message names the file and the cause. `room` is as in `ReadOptions`. */
export async function readProjectFile(
  source: ByteSource,
  progress: Progress = ignoreProgress,
  room?: number,
): Promise<OpenedProject> {
  try {
    if (source.size === 0) throw new InputError('the file is empty');
    const entries = await openZip(source);
    const head = entries.get(MANIFEST_NAME);
    if (!head) throw new InputError('it is not a Tiepoint project');
    checkLimit(head.size, LIMITS.projectBytes, 'document byte');
    const text = new Uint8Array(head.size);
    await head.read((bytes, offset) => text.set(bytes, offset));
    const manifest = parseManifest(new TextDecoder().decode(text));
    return await loadPoints(manifest, async (name) => entries.get(name), progress, room);
  } catch (error) {
    throw namingFile(source.name, error);
  }
}

/** Reads the points and images that are saved with the manifest, from the files that `find` gives by name. */
export async function loadPoints(
  { project, points, images: imageIds }: Manifest,
  find: (name: string) => Promise<SavedPoints | undefined>,
  progress: Progress,
  room?: number,
): Promise<OpenedProject> {
  const holding = room === undefined ? undefined : new Holding(room);
  const inside = points.filter((entry) => entry.inside);
  const total = totalBytes(inside);
  const scans = new Map<number, Scan>();
  let done = 0;
  for (const { id, layout } of inside) {
    const saved = await find(pointsName(id));
    const counted: SavedPoints | undefined = saved && {
      ...saved,
      read: (take) =>
        saved.read((bytes, offset) => {
          take(bytes, offset);
          done += bytes.length;
          progress(done / total, 'Reading');
        }),
    };
    scans.set(id, await readPoints(layout, counted, holding));
  }
  const images = await readImages(
    project.photos.filter(({ id }) => imageIds.includes(id)),
    find,
  );
  return { project, scans, images, missing: points.filter((entry) => !entry.inside) };
}
