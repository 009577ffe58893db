import type { Scan } from '../src/cloud/scan.ts';
import { WORKING_POINTS } from '../src/cloud/scan-sample.ts';
import { CLOSE_UP_REACH, type CloseUp, closeUpOf } from '../src/features/targets/close-up.ts';
import type { Candidate } from '../src/features/targets/cone-filter.ts';
import {
  examineBands,
  type Findings,
  searchBand,
  searchScan,
  type TargetView,
  viewScan,
} from '../src/features/targets/find-targets.ts';
import { fitTargetNear, reachFor } from '../src/features/targets/fit-near.ts';
import { type Panorama, panoramaOf } from '../src/features/targets/panorama.ts';
import type { MeasuredSphere, Target, TargetSearch } from '../src/features/targets/target.ts';
import type { TargetParameters, TargetSettings } from '../src/features/targets/target-settings.ts';
import type { Vector3 } from '../src/math/vector.ts';
import { loadPoints, loadWithin } from './scan-points.ts';

interface Search {
  readonly view: TargetView;
  readonly sizes: readonly TargetParameters[];
}

/** Enough to fill every pixel of a panorama. */
const PANORAMA_POINTS = 2 * WORKING_POINTS;

/** Scans are in metres, and points in their stored coordinates. `searchForTargets` runs the first four. */
export const targetJobs = {
  /** Holds all the scan's points, for as long as the search takes. */
  searchScan: async ({ scan, sizes }: Pick<Search, 'sizes'> & { scan: Scan }): Promise<Findings | null> =>
    searchScan(await loadPoints({ ...scan, intensities: undefined, colors: undefined }), sizes),

  viewForTargets: (input: { scan: Scan }): TargetView | null => viewScan(input.scan),

  searchBand: (input: Search & { band: number; bands: number }): Candidate[][] =>
    searchBand(input.view, input.sizes, input.band, input.bands),

  examineBands: (input: Search & { bands: readonly Candidate[][][] }): Findings =>
    examineBands(input.view, input.sizes, input.bands),

  async fitTargetNear(input: {
    scan: Scan;
    point: Vector3;
    settings: TargetSettings;
    searches?: readonly TargetSearch[];
  }): Promise<MeasuredSphere> {
    const { scan, point, settings, searches } = input;
    const about = await loadWithin(scan, [{ center: point, radius: reachFor(settings) }], WORKING_POINTS);
    return fitTargetNear(scan, point, settings, searches, about);
  },

  async targetCloseUp({ scan, target }: { scan: Scan; target: MeasuredSphere }): Promise<CloseUp> {
    const ball = { center: target.center, radius: CLOSE_UP_REACH * target.radius };
    return closeUpOf(await loadWithin(scan, [ball], WORKING_POINTS), target);
  },

  async panorama(input: {
    scan: Scan;
    targets: readonly Target[];
    mostWidth?: number;
    up?: Vector3;
  }): Promise<Panorama> {
    const scan = await loadPoints({ ...input.scan, colors: undefined, grid: undefined }, PANORAMA_POINTS);
    return panoramaOf(scan, input.targets, input.mostWidth, input.up);
  },
};
