import type { Scan } from '../src/cloud/scan.ts';
import { type CloseUp, closeUpOf } from '../src/features/targets/close-up.ts';
import type { Candidate } from '../src/features/targets/cone-filter.ts';
import {
  examineBands,
  type Findings,
  searchBand,
  type TargetView,
  viewScan,
} from '../src/features/targets/find-targets.ts';
import { fitTargetNear } from '../src/features/targets/fit-near.ts';
import { type Panorama, panoramaOf } from '../src/features/targets/panorama.ts';
import type { MeasuredSphere, Target, TargetSearch } from '../src/features/targets/target.ts';
import type { TargetParameters, TargetSettings } from '../src/features/targets/target-settings.ts';
import type { Vector3 } from '../src/math/vector.ts';

interface Search {
  readonly view: TargetView;
  readonly sizes: readonly TargetParameters[];
}

/** Scans are in metres, and points in their stored coordinates. `searchForTargets` runs the first three. */
export const targetJobs = {
  viewForTargets: (input: { scan: Scan }): TargetView | null => viewScan(input.scan),

  searchBand: (input: Search & { band: number; bands: number }): Candidate[][] =>
    searchBand(input.view, input.sizes, input.band, input.bands),

  examineBands: (input: Search & { bands: readonly Candidate[][][] }): Findings =>
    examineBands(input.view, input.sizes, input.bands),

  fitTargetNear: (input: {
    scan: Scan;
    point: Vector3;
    settings: TargetSettings;
    searches?: readonly TargetSearch[];
  }): MeasuredSphere => fitTargetNear(input.scan, input.point, input.settings, input.searches),

  targetCloseUp: (input: { scan: Scan; target: MeasuredSphere }): CloseUp =>
    closeUpOf(input.scan, input.target),

  panorama: (input: { scan: Scan; targets: readonly Target[]; mostWidth?: number; up?: Vector3 }): Panorama =>
    panoramaOf(input.scan, input.targets, input.mostWidth, input.up),
};
