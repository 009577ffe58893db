import { shift } from '../../math/pose.ts';
import { scale } from '../../math/vector.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { indicesWhere } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { FitFailure, FittedShape } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { fitMembers, inProject } from './finish.ts';
import { gatherSite, type PosedScan } from './site-points.ts';

/** In multiples of the RMS: wide enough for a scan that has been nudged since the shape was fitted. */
const BAND = 6;
const LEAST_BAND_PER_REACH = 1e-4;

/** Fits the points that lie on a shape again, as the same kind or as another. */
export function refitShape(
  scans: readonly PosedScan[],
  { shape, rms }: Pick<FittedShape, 'shape' | 'rms'>,
  kind?: KindChoice,
): FittedShape | FitFailure {
  const site = gatherSite(scans);
  const { points } = site;
  const local = transformShape(shift(scale(site.origin, -1)), shape);
  const field = new DistanceField(primitiveOf(local));
  const bounded = distanceTo(local);
  const band = Math.max(BAND * rms, LEAST_BAND_PER_REACH * field.primitive.reach);
  const members = indicesWhere(points.length / 3, (index) => {
    const distance = field.distanceAt(points, index);
    // Points beyond the ends are left out, or each refit would lengthen the shape.
    return (
      Math.abs(distance) < band &&
      bounded(points[3 * index], points[3 * index + 1], points[3 * index + 2]) === distance
    );
  });
  if (members.length === 0) return { shape: null, reason: 'No points lie on this shape any more.' };
  return inProject(site, fitMembers(site, members, kind ?? shape.kind, local));
}
