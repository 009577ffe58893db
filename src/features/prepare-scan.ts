import { balancedOrder } from '../cloud/balanced-order.ts';
import { findEachNearest } from '../cloud/neighbour-search.ts';
import type { Scan } from '../cloud/scan.ts';
import { measureSurface, type Surface, shiftPoints } from '../cloud/surface.ts';
import { ignoreProgress, type Progress, partOf } from '../math/progress.ts';
import type { Matrix3 } from '../math/rotation.ts';
import { subtract, type Vector3 } from '../math/vector.ts';
import type { ScanObject } from './detection/scan-objects.ts';
import { findLines } from './lines/find-lines.ts';
import type { Line } from './lines/line.ts';
import { buildNeighbourGraph } from './neighbour-graph.ts';
import { findPlanes, type Plane } from './planes.ts';
import { findFrames, guessUp } from './scene-axes.ts';
import { DEFAULT_SEGMENTATION, type SegmentationSettings } from './segmentation-settings.ts';
import { growSegments, NO_SEGMENT, seedOrder } from './segments.ts';
import type { ScanTargets } from './targets/target.ts';

/** All that registration needs of one scan. Plain data, in metres and local coordinates (see `Surface`). */
export interface PreparedScan extends Surface {
  readonly scan: Scan;
  /** Surfel indices; any prefix is a sample that favours rare directions. */
  readonly order: Uint32Array;
  /** The segment of each surfel. */
  readonly segmentOf: Int32Array;
  readonly planes: readonly Plane[];
  /** The plane of each surfel. */
  readonly planeOf: Int32Array;
  readonly lines: readonly Line[];
  /** Every set of perpendicular axes in the scene; `axes` is the strongest. */
  readonly frames: readonly Matrix3[];
  readonly axes: Matrix3 | null;
  readonly up: Vector3;
  /** Attached after preparation, so that editing them prepares nothing again. In stored coordinates. */
  readonly targets?: ScanTargets;
  /** Attached only when a pair needs them, because finding them takes seconds. See `objectsOf`. */
  readonly objects?: readonly ScanObject[];
}

/** `scan` is in metres. */
export function prepareScan(
  scan: Scan,
  settings: SegmentationSettings = DEFAULT_SEGMENTATION,
  progress: Progress = ignoreProgress,
): PreparedScan {
  const surface = measureSurface(scan, partOf(progress, 0, 0.7));
  const { surfels } = surface;
  progress(0.7, 'Finding segments and planes');
  const graph = buildNeighbourGraph(surfels, settings);
  const seeds = seedOrder(surfels);
  const segmentOf = growSegments(surfels, graph, seeds, settings);
  const planes = findPlanes(surface, graph, seeds, segmentOf);
  progress(0.9, 'Finding lines and axes');
  const lines = findLines(surface, graph, planes);
  const frames = findFrames(planes.planes, lines, surfels.size);
  return {
    ...surface,
    scan,
    order: balancedOrder(surfels),
    segmentOf,
    ...planes,
    lines,
    frames,
    axes: frames[0] ?? null,
    up: guessUp(planes.planes, surface.viewpoint !== null),
  };
}

/** Offsets from the scan's own origin, as in `Scan.positions`, in local coordinates. */
export function toLocal(prepared: PreparedScan, positions: Float32Array): Float32Array {
  return shiftPoints(positions, subtract(prepared.scan.origin, prepared.origin));
}

/** The nearest surfel of each point, given as in `Scan.positions`; -1 where none is near. */
export function surfelsOf(prepared: PreparedScan, positions: Float32Array): Int32Array {
  const { surfels } = prepared;
  return findEachNearest(surfels.positions, toLocal(prepared, positions), 2 * surfels.size);
}

/** The segment of each point: that of the nearest surfel. */
export function labelSegments(prepared: PreparedScan, positions: Float32Array): Int32Array {
  const labels = surfelsOf(prepared, positions);
  for (let index = 0; index < labels.length; index++)
    labels[index] = labels[index] < 0 ? NO_SEGMENT : prepared.segmentOf[labels[index]];
  return labels;
}
