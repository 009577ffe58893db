// Keeps one project in the browser's storage. The manifest goes first and names only points and images
// that are completely written, so wherever the tab dies the folder holds a whole project. Those that did not
// get there are asked for when it is opened.

import { isOutOfRoom, withHandleSink } from '../../../workers/file-access.ts';
import { sum } from '../../math/statistics.ts';
import {
  type LoadedProject,
  MANIFEST_NAME,
  manifestOf,
  manifestText,
  pointsName,
  pointsOf,
} from '../../project/file/manifest.ts';
import { imageName } from '../../project/file/photo-images.ts';
import { layoutOf, pointBytes } from '../../project/file/scan-layout.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import type { Project } from '../../project/project.ts';
import { failureText, isCancellation } from '../state/notices.ts';
import { savingPool } from '../state/pool.ts';
import { isRegistered, storedScan } from '../state/scan-registry.ts';
import type { Claim } from './claims.ts';
import type { KeepingState } from './keeping.ts';
import { preferCopy, releaseCopy } from './kept-files.ts';
import { folderOf, noteManifest, writeManifest } from './kept-projects.ts';
import { entriesOf } from './private-storage.ts';

const NO_STORAGE = 'This browser window has no storage for projects, so your work ends with the tab.';
const NO_ROOM = 'The browser’s storage is full, so your latest work is not saved.';
const NO_ROOM_FOR_POINTS =
  'The browser’s storage is full. Your edits are saved but not all the scans and photos, so reopening the project will ask for their files.';

const NO_ROOM_IN_MEMORY =
  'This window keeps its storage in memory, as private windows do, so the larger scans are not copied there. Your edits are saved, but reloading will ask for the scans’ files.';

/** Storage that is memory takes no more bytes of points than this, or it would crowd out the work itself. */
const MOST_BYTES_IN_MEMORY = 250e6;

const PROBE_NAME = 'probe';

export class Keeper {
  private wanted?: LoadedProject;
  /** The document in the stored manifest; null if that has to be written anew. */
  private written: Project | null = null;
  private readonly keptPoints: Set<number>;
  /** Scans that did not fit. Trying again with every edit would write them over and over. */
  private readonly refusedPoints = new Set<number>();
  private readonly keptImages: Map<number, Blob>;
  private readonly refusedImages = new Set<number>();
  private run: Promise<void> | null = null;
  private closed = false;
  /** Asked only once it matters. */
  private isInMemory?: boolean;

  constructor(
    readonly id: string,
    /** Null where the browser has no storage for us. */
    private readonly claim: Promise<Claim | null>,
    private readonly report: (state: Partial<KeepingState>) => void,
    /** What the folder holds already. */
    stored?: LoadedProject,
  ) {
    this.keptPoints = new Set(stored?.scans.keys());
    this.keptImages = new Map(stored?.images);
    this.written = stored?.project ?? null;
  }

  /** True if the folder holds the latest document. */
  get hasDocument(): boolean {
    return this.written === this.wanted?.project;
  }

  /** True if the folder holds every scan's points and every image. */
  get hasAllContent(): boolean {
    const { project, images } = this.wanted ?? {};
    return (
      (project?.scans ?? []).every(({ id }) => this.keptPoints.has(id)) &&
      [...(images?.keys() ?? [])].every((id) => this.keptImages.has(id))
    );
  }

  /** Edits that come while a write is under way are written as one. */
  keep(loaded: LoadedProject): void {
    const filesOf = (of?: LoadedProject): number => (of?.scans.size ?? 0) + (of?.images?.size ?? 0);
    if (filesOf(loaded) < filesOf(this.wanted)) this.forgetRefusals();
    this.wanted = loaded;
    this.run ??= this.catchUp();
  }

  tryAgain(): void {
    this.forgetRefusals();
    if (this.wanted) this.keep(this.wanted);
  }

  async settled(): Promise<void> {
    await this.run;
  }

  /** For a page that is closing and cannot wait. */
  noteUnwritten(): void {
    if (this.wanted && !this.hasDocument) noteManifest(this.id, this.manifest(this.wanted));
  }

  close(): void {
    this.closed = true;
    void this.claim.then((claim) => claim?.release());
  }

  private forgetRefusals(): void {
    this.refusedPoints.clear();
    this.refusedImages.clear();
  }

  private manifest(loaded: LoadedProject): string {
    return manifestText(
      manifestOf({ ...loaded, images: this.keptImages }, ({ id }) => this.keptPoints.has(id)),
    );
  }

  private async catchUp(): Promise<void> {
    this.report({ saving: true });
    let problem: string | null;
    try {
      const claim = await this.claim;
      for (let step = this.nextStep(); claim && step; step = this.nextStep()) await claim.guard(step);
      const lack = this.isInMemory ? NO_ROOM_IN_MEMORY : NO_ROOM_FOR_POINTS;
      problem = claim ? (this.hasAllContent ? null : lack) : NO_STORAGE;
    } catch (error) {
      if (isCancellation(error)) problem = null;
      else problem = isOutOfRoom(error) ? NO_ROOM : `${failureText('Saving in the browser', error)}.`;
    }
    this.run = null;
    if (!this.closed) this.report({ saving: false, problem });
  }

  private nextStep(): (() => Promise<void>) | undefined {
    const { wanted } = this;
    if (!wanted || this.closed) return undefined;
    if (!this.hasDocument) return () => this.writeDocument(wanted);
    const scan = wanted.project.scans.find(
      ({ id }) => !this.keptPoints.has(id) && !this.refusedPoints.has(id),
    );
    if (scan) return () => this.writePoints(wanted, scan.id);
    for (const photo of wanted.project.photos) {
      const image = wanted.images?.get(photo.id);
      if (image && !this.keptImages.has(photo.id) && !this.refusedImages.has(photo.id))
        return () => this.writeImage(photo, image);
    }
    return undefined;
  }

  private async writeDocument(loaded: LoadedProject): Promise<void> {
    await writeManifest(this.id, this.manifest(loaded));
    this.written = loaded.project;
    for (const id of this.keptPoints) {
      // Undo may bring back a scan whose points are nowhere else.
      if (!loaded.scans.has(id) && (!isRegistered(id) || (await releaseCopy(storedScan(id)))))
        this.keptPoints.delete(id);
    }
    for (const id of this.keptImages.keys()) if (!loaded.images?.has(id)) this.keptImages.delete(id);
    const imageNames = loaded.project.photos.filter(({ id }) => this.keptImages.has(id)).map(imageName);
    const needed = new Set([MANIFEST_NAME, ...[...this.keptPoints].map(pointsName), ...imageNames]);
    const folder = await folderOf(this.id);
    for (const { name } of await entriesOf(folder)) {
      // What a killed tab was writing may stay locked for a while. The next edit will get it.
      if (!needed.has(name)) await folder.removeEntry(name).catch(() => {});
    }
  }

  private async writePoints(loaded: LoadedProject, id: number): Promise<void> {
    const scan = pointsOf(loaded, id);
    const fitted =
      !(await this.wouldFillMemory(loaded, id)) &&
      (await this.writeFile(pointsName(id), async (destination) => {
        await savingPool.run('keepPoints', { scan, destination });
        preferCopy(scan, await destination.getFile());
      }));
    (fitted ? this.keptPoints : this.refusedPoints).add(id);
  }

  private async wouldFillMemory({ scans }: LoadedProject, next: number): Promise<boolean> {
    const kept = [...scans].filter(([id]) => id === next || this.keptPoints.has(id));
    if (sum(kept.map(([, scan]) => pointBytes(layoutOf(scan)))) <= MOST_BYTES_IN_MEMORY) return false;
    // The probe is cleared away with the next edit.
    this.isInMemory ??= await (await folderOf(this.id))
      .getFileHandle(PROBE_NAME, { create: true })
      .then((probe) => savingPool.run('isStorageInMemory', { probe }))
      .catch(() => false);
    return this.isInMemory;
  }

  private async writeImage(photo: PhotoRecord, image: Blob): Promise<void> {
    const fitted = await this.writeFile(imageName(photo), (destination) =>
      withHandleSink(destination, async (sink) => sink(new Uint8Array(await image.arrayBuffer()))),
    );
    if (fitted) this.keptImages.set(photo.id, image);
    else this.refusedImages.add(photo.id);
  }

  /** Says whether there was room. If so, the manifest has to name the file. */
  private async writeFile(
    name: string,
    write: (file: FileSystemFileHandle) => Promise<unknown>,
  ): Promise<boolean> {
    try {
      await write(await (await folderOf(this.id)).getFileHandle(name, { create: true }));
      this.written = null;
      return true;
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      return false;
    }
  }
}
