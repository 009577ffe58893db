// Distances to stand-ins for a solid's boundary: a mesh (Rabbani's ICT) and a cloud of samples (ICP²).
import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { Random } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { addScaled, cross, distance, dot, length, subtract, type Vector3 } from '../../math/vector.ts';
import { boundsOfPoints, squaredGap } from './bounds.ts';
import { areaVector, type Facet } from './cells.ts';
import type { Contact, FindContact } from './exact-distance.ts';
import { facetsOf } from './facets.ts';
import type { PlacedPart } from './placed-part.ts';
import type { Solid } from './solid.ts';

const MESH_SIDES = 32;
const CLOUD_SIDES = 64;
const CLOUD_SAMPLES = 20_000;
/** As a share of a part's size: hardly any place on its boundary lies further from a sample. */
export const CLOUD_GAP = 0.04;

function nearestOnFacet({ corners, normal }: Facet, target: Vector3): Vector3 {
  let nearest: Vector3 | null = null;
  for (const [index, from] of corners.entries()) {
    const edge = subtract(corners[(index + 1) % corners.length], from);
    const offset = subtract(target, from);
    if (dot(cross(edge, offset), normal) >= 0) continue;
    const onEdge = addScaled(from, edge, Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge))));
    if (!nearest || distance(onEdge, target) < distance(nearest, target)) nearest = onEdge;
  }
  return nearest ?? addScaled(target, normal, -dot(subtract(target, corners[0]), normal));
}

function contactAt(
  { boundary }: PlacedPart,
  target: Vector3,
  point: Vector3,
  { face, normal }: Facet,
): Contact {
  const pull = dot(subtract(target, point), normal);
  const away = distance(target, point);
  return {
    distance: pull < 0 ? -away : away,
    pull,
    point,
    faces: [face],
    shares: [boundary.faces[face].sign],
  };
}

export function meshContacts(placed: PlacedPart): FindContact {
  const facets = facetsOf(placed.solid, MESH_SIDES);
  const bounds = facets.map(({ corners }) => boundsOfPoints(corners));
  return (target, reach = Number.POSITIVE_INFINITY) => {
    let nearest: Contact | null = null;
    let least = reach;
    for (let index = 0; index < facets.length; index++) {
      if (squaredGap(bounds[index], target) >= least * least) continue;
      const point = nearestOnFacet(facets[index], target);
      if (!(distance(point, target) < least)) continue;
      least = distance(point, target);
      nearest = contactAt(placed, target, point, facets[index]);
    }
    return nearest;
  };
}

/** About `count` points, spread by lot over a solid's facets in proportion to their areas. */
export function sampleBoundary(
  solid: Solid,
  count: number,
  random: Random,
): { point: Vector3; facet: Facet }[] {
  const triangles = facetsOf(solid, CLOUD_SIDES).flatMap((facet) =>
    facet.corners.slice(2).map((corner, index) => {
      const corners = [facet.corners[0], facet.corners[index + 1], corner];
      return { facet, corners, area: length(areaVector(corners)) };
    }),
  );
  const density = count / sum(triangles.map(({ area }) => area));
  let owed = 0.5;
  return triangles.flatMap(({ facet, corners: [first, second, third], area }) => {
    const drawn = Math.floor(owed + density * area);
    owed += density * area - drawn;
    return Array.from({ length: drawn }, () => {
      const opposite = addScaled(second, subtract(third, second), random.next());
      return { point: addScaled(first, subtract(opposite, first), Math.sqrt(random.next())), facet };
    });
  });
}

export function cloudContacts(placed: PlacedPart): FindContact {
  const samples = sampleBoundary(placed.solid, CLOUD_SAMPLES, new Random(1));
  const search = new NeighbourSearch(new Float32Array(samples.flatMap(({ point }) => point)));
  return (target, reach) => {
    const nearest = samples[search.nearest(...target, reach)];
    return nearest ? contactAt(placed, target, nearest.point, nearest.facet) : null;
  };
}
