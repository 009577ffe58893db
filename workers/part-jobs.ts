import type { FindOptions, FoundPart } from '../src/features/parts/find-part.ts';
import { mainScanOfPart } from '../src/features/parts/main-scan.ts';
import { findPartInLasso } from '../src/features/parts/part-in-lasso.ts';
import { assemblePipeRuns, type PipeRun } from '../src/features/parts/pipe-runs.ts';
import { type RefitInput, refitParts } from '../src/features/parts/refit-parts.ts';
import { blobSource } from '../src/formats/byte-source.ts';
import type { Progress } from '../src/math/progress.ts';
import type { PartsFailure, PartsFit } from '../src/shapes/csg/fit-parts.ts';
import type { PartFailure, PartKind } from '../src/shapes/csg/part.ts';
import { ballOfPart } from '../src/shapes/csg/part-geometry.ts';
import type { MarkedPhoto } from '../src/shapes/photos/photo.ts';
import { photoObservations } from '../src/shapes/photos/photo-observations.ts';
import type { FittedShape } from '../src/shapes/shape.ts';
import { type LassoRegion, lassoTest } from '../src/ui/viewport/lasso-region.ts';
import { loadSite, loadSiteAbout, type ShownScan, searchSite } from './site-loading.ts';

/** Parts and shapes that go in or come out are in project coordinates. */
interface Site {
  readonly scans: readonly ShownScan[];
}

interface LassoInput extends Site, FindOptions {
  readonly lasso: LassoRegion;
  readonly seesInside: boolean;
  /** One kind, or all those from which the best is to be suggested. */
  readonly kinds: readonly PartKind[];
}

interface RefitJob extends Site, Omit<RefitInput, 'observations'> {
  readonly photos?: readonly MarkedPhoto[];
}

export const partJobs = {
  fitPartInLasso: async (
    { scans, lasso, seesInside, kinds, ...options }: LassoInput,
    progress: Progress,
  ): Promise<(FoundPart & { readonly mainScan: number }) | PartFailure> => {
    const region = { ...lasso, holds: lassoTest(lasso), seesInside };
    const found = await searchSite(
      scans,
      (loaded) => findPartInLasso(loaded, region, kinds, options, progress),
      ({ part }) => (part ? ballOfPart(part) : undefined),
    );
    return found.part ? { ...found, mainScan: mainScanOfPart(scans, found) } : found;
  },

  /** With no scans, the parts are fitted to the photos alone. */
  refitParts: async (
    { scans, photos = [], ...input }: RefitJob,
    progress: Progress,
  ): Promise<PartsFit | PartsFailure> =>
    refitParts(
      await loadSiteAbout(scans, input.parts.map(ballOfPart)),
      { ...input, observations: photos.length > 0 ? [photoObservations(photos)] : [] },
      progress,
    ),

  assemblePipeRuns: async (
    { scans, shapes }: Site & { shapes: readonly FittedShape[] },
    progress: Progress,
  ): Promise<PipeRun[]> => assemblePipeRuns(await loadSite(scans), shapes, progress),

  async readCatalogue({ file }: { file: File }): Promise<PartKind[]> {
    const { readCatalogueFile } = await import('../src/shapes/csg/read-catalogue.ts');
    return readCatalogueFile(blobSource(file, file.name));
  },
};
