import type { Scan } from '../src/cloud/scan.ts';
import { HELD_POINTS } from '../src/cloud/scan-sample.ts';
import { blobSource, CHUNK_BYTES } from '../src/formats/byte-source.ts';
import { namingFile } from '../src/formats/reading.ts';
import type { Progress } from '../src/math/progress.ts';
import { findAgain, type WantedScans } from '../src/project/file/find-again.ts';
import type { LoadedProject, SaveOptions } from '../src/project/file/manifest.ts';
import type { OpenedProject } from '../src/project/file/project-file.ts';
import { type SavedPoints, writePoints } from '../src/project/file/saved-points.ts';
import {
  type FileInput,
  type FileOutput,
  openAgain,
  withHandleSink,
  withSink,
  withSource,
} from './file-access.ts';

/** Loaded when first needed, so that the ZIP and schema libraries do not slow every worker's start. */
const projectFile = (): Promise<typeof import('../src/project/file/project-file.ts')> =>
  import('../src/project/file/project-file.ts');

interface KeptProject {
  readonly name: string;
  readonly manifest: string;
  /** Holds the scans' points and the photos' images. */
  readonly folder: FileSystemDirectoryHandle;
}

/** What a file offers in a worker, which the page's types leave out. */
interface SyncFileHandle {
  createSyncAccessHandle(): Promise<{
    write(bytes: Uint8Array, options: { at: number }): number;
    flush(): void;
    close(): void;
  }>;
}

const STORAGE_TRIALS = 9;

async function pointsIn(folder: FileSystemDirectoryHandle, name: string): Promise<SavedPoints | undefined> {
  const file = await (await folder.getFileHandle(name).catch(() => undefined))?.getFile();
  if (!file) return undefined;
  return {
    size: file.size,
    locate: async () => ({ source: blobSource(file, `${name} in the browser's storage`), offset: 0 }),
    async read(take): Promise<void> {
      const [source, scratch] = [blobSource(file, name), new Uint8Array(CHUNK_BYTES)];
      for (let offset = 0; offset < file.size; offset += CHUNK_BYTES)
        take(await source.read(offset, CHUNK_BYTES, scratch), offset);
    },
  };
}

export const projectJobs = {
  async readProject(input: FileInput, progress: Progress): Promise<OpenedProject> {
    const { readProjectFile } = await projectFile();
    return withSource(input, (source) => readProjectFile(source, progress, HELD_POINTS));
  },

  async writeProject(
    input: LoadedProject & SaveOptions & FileOutput,
    progress: Progress,
  ): Promise<{ bytes: number; blob?: Blob }> {
    const { writeProjectFile } = await projectFile();
    return withSink(input, async (sink) => ({
      bytes: await writeProjectFile(input, sink, progress, openAgain),
    }));
  },

  findAgain: (input: FileInput & WantedScans, progress: Progress): Promise<Map<number, Scan>> =>
    withSource(input, (source) => findAgain(source, input, progress)),

  keepPoints: ({ scan, destination }: { scan: Scan; destination: FileSystemFileHandle }): Promise<void> =>
    withHandleSink(destination, (sink) => writePoints(scan, openAgain, sink)),

  /**
   * Whether the browser's storage is memory, as in a private window, which no call tells. There a flush costs
   * nothing and a write is a message to another process; on a disk it is the flush that takes the time.
   */
  async isStorageInMemory({ probe }: { probe: FileSystemFileHandle }): Promise<boolean> {
    const file = await (probe as unknown as SyncFileHandle).createSyncAccessHandle();
    const least = { write: Number.POSITIVE_INFINITY, flush: Number.POSITIVE_INFINITY };
    for (let trial = 0; trial < STORAGE_TRIALS; trial++) {
      const start = performance.now();
      file.write(new Uint8Array(1), { at: 0 });
      const written = performance.now();
      file.flush();
      least.write = Math.min(least.write, written - start);
      least.flush = Math.min(least.flush, performance.now() - written);
    }
    file.close();
    return least.write > 2 * least.flush;
  },

  async readKeptProject({ name, manifest, folder }: KeptProject, progress: Progress): Promise<OpenedProject> {
    const { loadPoints } = await projectFile();
    const { parseManifest } = await import('../src/project/file/parse-manifest.ts');
    try {
      return await loadPoints(
        parseManifest(manifest),
        (file) => pointsIn(folder, file),
        progress,
        HELD_POINTS,
      );
    } catch (error) {
      throw namingFile(name, error);
    }
  },
};
