import { buildDirectionMaps } from '../../cloud/direction-map.ts';
import { buildFreeSpace, clearance, type FreeSpace } from '../../cloud/free-space.ts';
import { dropNoReturns } from '../../cloud/no-returns.ts';
import { gather, samplePoints } from '../../cloud/sampling.ts';
import type { Scan } from '../../cloud/scan.ts';
import { shiftPoints } from '../../cloud/surface.ts';
import { isSeenFromOrigin } from '../../cloud/viewpoint.ts';
import { onePerVoxel, voxelize } from '../../cloud/voxels.ts';
import { compose, invert, type Pose, shift, transformPoint } from '../../math/pose.ts';
import { dotWith } from '../../math/triples.ts';
import { add, length, scale, subtract, type Vector3, ZERO } from '../../math/vector.ts';
import { middleOf, spreadOf } from '../../shapes/points.ts';

/** A scan in metres with its pose in the project. `{ ...prepared, pose }` is one, and saves finding the viewpoint. */
export interface PosedScan {
  readonly scan: Scan;
  readonly pose: Pose;
  /** As in `Surface`. Left out, they are found from the points. */
  readonly viewpoint?: Vector3 | null;
  readonly freeSpace?: FreeSpace | null;
}

interface Station {
  /** The index after its last point. */
  readonly end: number;
  readonly viewpoint: Vector3 | null;
  /** How far its rays went on beyond a point; not positive where that is unknown. */
  readonly clearanceAt: (point: Vector3) => number;
}

/** The points of several scans in one array, in site coordinates: the project's less `origin`. */
export interface SitePoints {
  readonly origin: Vector3;
  readonly points: Float32Array;
  readonly stations: readonly Station[];
}

/** As in `measureSurface`: a scanner does not stand further from what it scans than this many times its size. */
const FARTHEST_VIEWPOINT = 30;

export function gatherSite(scans: readonly PosedScan[]): SitePoints {
  const filled = scans.filter(({ scan }) => scan.count > 0);
  const [first] = filled;
  const origin = first
    ? transformPoint(first.pose, add(first.scan.origin, middleOf(first.scan.positions)))
    : ZERO;
  const points = new Float32Array(3 * filled.reduce((count, { scan }) => count + scan.count, 0));
  const siteFromProject = shift(scale(origin, -1));
  let end = 0;
  const stations = filled.map(({ scan, pose, ...known }): Station => {
    const { viewpoint, freeSpace } = known.viewpoint === undefined ? findSight(scan) : known;
    const local = viewpoint ? pointsAbout(scan, viewpoint) : scan.positions;
    const siteFromLocal = compose(siteFromProject, compose(pose, shift(viewpoint ?? scan.origin)));
    const { rotation, translation } = siteFromLocal;
    for (let index = 0; index < local.length / 3; index++, end++) {
      for (let axis = 0; axis < 3; axis++)
        points[3 * end + axis] = dotWith(local, index, rotation[axis]) + translation[axis];
    }
    const localFromSite = invert(siteFromLocal);
    return {
      end,
      viewpoint: viewpoint ? translation : null,
      clearanceAt: (point) => (freeSpace ? clearance(freeSpace, ...transformPoint(localFromSite, point)) : 0),
    };
  });
  return { origin, points: points.subarray(0, 3 * end), stations };
}

/** Where the point was seen from, if that is known. */
export function viewpointOf({ stations }: SitePoints, index: number): Vector3 | null {
  return stations.find(({ end }) => index < end)?.viewpoint ?? null;
}

function pointsAbout(scan: Scan, viewpoint: Vector3): Float32Array {
  return dropNoReturns(shiftPoints(scan.positions, subtract(scan.origin, viewpoint)));
}

/** The part of `measureSurface` that detection needs, which is a fraction of its work. */
function findSight(scan: Scan): Pick<PosedScan, 'viewpoint' | 'freeSpace'> {
  const viewpoint = scan.viewpoint ?? ZERO;
  const spread = spreadOf(scan.positions);
  const away = length(subtract(add(scan.origin, middleOf(scan.positions)), viewpoint));
  if (!(away < FARTHEST_VIEWPOINT * spread)) return { viewpoint: null };
  const points = pointsAbout(scan, viewpoint);
  const maps = buildDirectionMaps(points);
  const sample = samplePoints(points, 50_000);
  const margin = spread / 50;
  const even = gather(sample, onePerVoxel(voxelize(sample, margin)));
  return isSeenFromOrigin(maps, even, margin)
    ? { viewpoint, freeSpace: buildFreeSpace(maps) }
    : { viewpoint: null };
}
