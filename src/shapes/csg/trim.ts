// A face that was not seen has no measured place. It is put where the points on its neighbours end.
import { NormalEquations } from '../../math/normal-equations.ts';
import { best } from '../../math/selection.ts';
import { combination, innerProduct } from '../../math/span.ts';
import { quantile } from '../../math/statistics.ts';
import { dot, type Vector3 } from '../../math/vector.ts';
import { OUTLIER_LIMIT } from '../adjust.ts';
import type { Assembly, Placed } from './assembly.ts';
import { squaredGap } from './bounds.ts';
import { facetsOf } from './facets.ts';
import type { PlacedPart } from './placed-part.ts';
import type { PointObservations } from './point-observations.ts';

/** A surface ends where its points thin out to this share of their usual density. */
const LEAST_DENSITY = 0.15;
const LEAST_POINTS = 8;
const COINCIDENT = 1e-6;
/** The cosine below which one face leads up to another. */
const CROSSING = 0.95;
/** Keeps still what the ends do not notice either, such as a pipe's turn about its axis. */
const DAMPING = 1e-4;

/** In the part's coordinates: the last point of the seen faces that lead up to this one, or on beyond it. */
function lastPoint(
  placed: PlacedPart,
  face: number,
  seen: readonly boolean[],
  points: readonly Vector3[],
  band: number,
): Vector3 | null {
  const { boundary } = placed;
  const { faces, heights } = boundary;
  const leading = points.flatMap((point) => {
    const level = boundary.level(point);
    const height = heights[face];
    // Beyond the face, a point that lies on the part already belongs to some other face.
    if (height > band && Math.abs(level) < band) return [];
    const away = Math.abs(boundary.levelWithout(face));
    if (away >= band) return [];
    // The neighbour itself must be the surface here, and not merely pass through another solid's.
    const isNeighbour = (other: number): boolean =>
      seen[other] &&
      faces[other].leaf === faces[face].leaf &&
      Math.abs(Math.abs(heights[other]) - away) < COINCIDENT * band &&
      Math.abs(dot(faces[other].field.normal(), faces[face].field.normal())) < CROSSING;
    return faces.some((_, other) => isNeighbour(other)) ? [{ point, height }] : [];
  });
  if (leading.length < LEAST_POINTS) return null;
  const ordered = best(leading, ({ height }) => -height);
  const all = ordered.map(({ height }) => height);
  const density = all.length / 2 / (quantile(all, 0.75) - quantile(all, 0.25) + band);
  return best(
    [...ordered.keys()].slice(ordered.length >> 1),
    (rank) => rank - LEAST_DENSITY * density * all[rank],
    1,
  ).map((rank) => ordered[rank].point)[0];
}

/** The step along `undetermined` that takes the unseen faces to where the points end. */
export function trimmingStep(
  assembly: Assembly,
  parts: Placed,
  { points, seen, scatter }: PointObservations,
  undetermined: readonly Float64Array[],
): number[] {
  const equations = new NormalEquations(undetermined.length);
  parts.forEach((placed, part) => {
    const near = points
      .map((point) => placed.toLocal(point))
      .filter((point) => squaredGap(placed.bounds, point) < placed.size ** 2);
    const own = undetermined.map((mode) =>
      mode.subarray(assembly.offsets[part], assembly.offsets[part] + placed.parameters),
    );
    for (const face of new Set(facetsOf(placed.solid, 12).map((facet) => facet.face))) {
      if (seen[part][face] || placed.boundary.faces[face].sign < 0) continue;
      const last = lastPoint(placed, face, seen[part], near, (OUTLIER_LIMIT * scatter) / 2);
      if (!last) continue;
      const slopes = new Float64Array(placed.parameters);
      const height = placed.addSlopes(face, last, 1, slopes);
      equations.add(
        own.map((mode) => innerProduct(mode, slopes)),
        height,
      );
    }
  });
  return [
    ...combination(undetermined, equations.solveFirm(undetermined.map(() => DAMPING)), assembly.parameters),
  ];
}
