import type { Scan } from '../src/cloud/scan.ts';
import { CHUNK_BYTES } from '../src/formats/byte-source.ts';
import { namingFile } from '../src/formats/reading.ts';
import type { Progress } from '../src/math/progress.ts';
import { findAgain, type WantedScans } from '../src/project/file/find-again.ts';
import type { LoadedProject, SaveOptions } from '../src/project/file/manifest.ts';
import type { OpenedProject } from '../src/project/file/project-file.ts';
import { type SavedPoints, writePoints } from '../src/project/file/scan-layout.ts';
import { type FileInput, type FileOutput, withHandleSink, withSink, withSource } from './file-access.ts';

/** Loaded when first needed, so that the ZIP and schema libraries do not slow every worker's start. */
const projectFile = (): Promise<typeof import('../src/project/file/project-file.ts')> =>
  import('../src/project/file/project-file.ts');

interface KeptProject {
  readonly name: string;
  readonly manifest: string;
  /** Holds the scans' points and the photos' images. */
  readonly folder: FileSystemDirectoryHandle;
}

async function pointsIn(folder: FileSystemDirectoryHandle, name: string): Promise<SavedPoints | undefined> {
  const file = await (await folder.getFileHandle(name).catch(() => undefined))?.getFile();
  if (!file) return undefined;
  return {
    size: file.size,
    async read(take): Promise<void> {
      const step = 8 * CHUNK_BYTES;
      for (let offset = 0; offset < file.size; offset += step) {
        take(new Uint8Array(await file.slice(offset, offset + step).arrayBuffer()), offset);
      }
    },
  };
}

export const projectJobs = {
  async readProject(input: FileInput, progress: Progress): Promise<OpenedProject> {
    const { readProjectFile } = await projectFile();
    return withSource(input, (source) => readProjectFile(source, progress));
  },

  async writeProject(
    input: LoadedProject & SaveOptions & FileOutput,
    progress: Progress,
  ): Promise<{ bytes: number; blob?: Blob }> {
    const { writeProjectFile } = await projectFile();
    return withSink(input, async (sink) => ({ bytes: await writeProjectFile(input, sink, progress) }));
  },

  findAgain: (input: FileInput & WantedScans, progress: Progress): Promise<Map<number, Scan>> =>
    withSource(input, (source) => findAgain(source, input, progress)),

  keepPoints: ({ scan, destination }: { scan: Scan; destination: FileSystemFileHandle }): Promise<void> =>
    withHandleSink(destination, (sink) => writePoints(scan, sink)),

  async readKeptProject({ name, manifest, folder }: KeptProject, progress: Progress): Promise<OpenedProject> {
    const { loadPoints } = await projectFile();
    const { parseManifest } = await import('../src/project/file/parse-manifest.ts');
    try {
      return await loadPoints(parseManifest(manifest), (file) => pointsIn(folder, file), progress);
    } catch (error) {
      throw namingFile(name, error);
    }
  },
};
