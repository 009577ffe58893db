import { best, indices } from '../../math/selection.ts';
import { distance, dot, length, normalize, reject, subtract, type Vector3 } from '../../math/vector.ts';
import type { Facet } from './cells.ts';

/** For each point, the index of one that stands for all within the tolerance of it. */
function weld(points: readonly Vector3[], tolerance: number): number[] {
  // Along a skew direction few corners are level with each other.
  const skew = normalize([0.83, 0.47, 0.29]);
  const keys = points.map((point) => dot(point, skew));
  const order = best(indices(points.length), (index) => keys[index]);
  const leaders = indices(points.length);
  order.forEach((index, rank) => {
    for (let earlier = rank - 1; earlier >= 0 && keys[order[earlier]] - keys[index] < tolerance; earlier--) {
      if (distance(points[order[earlier]], points[index]) >= tolerance) continue;
      leaders[index] = leaders[order[earlier]];
      break;
    }
  });
  return leaders;
}

/** Gives neighbouring facets the very same corners along their seams, so that the mesh is watertight. */
export function closeSeams(facets: readonly Facet[], tolerance: number): Facet[] {
  const points = facets.flatMap(({ corners }) => corners);
  const leaders = weld(points, tolerance);
  let end = 0;
  const loops = facets.map(({ corners }) => {
    end += corners.length;
    const loop = [...new Set(leaders.slice(end - corners.length, end))];
    return loop.length < 3 ? [] : loop.map((from, index) => [from, loop[(index + 1) % loop.length]]);
  });
  const edges = new Set(loops.flat().map(([from, to]) => from * points.length + to));
  const isOpen = ([from, to]: number[]): boolean => !edges.has(to * points.length + from);
  const loose = [...new Set(loops.flat().filter(isOpen).flat())];
  const within = ([from, to]: number[]): number[] => {
    const span = subtract(points[to], points[from]);
    const [direction, extent] = [normalize(span), length(span)];
    const base = dot(points[from], direction);
    const along = (index: number): number => dot(points[index], direction) - base;
    const isOnEdge = (index: number): boolean =>
      index !== to &&
      along(index) > 0 &&
      along(index) < extent &&
      length(reject(subtract(points[index], points[from]), direction)) < tolerance;
    return best(loose.filter(isOnEdge), (index) => -along(index));
  };
  return facets
    .map((facet, index) => ({
      ...facet,
      corners: loops[index]
        .flatMap((edge) => [edge[0], ...(isOpen(edge) ? within(edge) : [])])
        .map((corner) => points[corner]),
    }))
    .filter(({ corners }) => corners.length > 0);
}
