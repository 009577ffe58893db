import type { PreparedScan } from '../../features/prepare-scan.ts';
import { dotWith } from '../../math/triples.ts';
import { cross, dot, perpendicular } from '../../math/vector.ts';

/**
 * Tells `visit` of each surfel: where it lies from the scanner, or else from the scan's middle, with z up, and how
 * far its normal points up.
 */
export function visitInPlan(
  { surfels: { positions, normals, count }, centre, viewpoint, up }: PreparedScan,
  visit: (x: number, y: number, z: number, upwards: number) => void,
): void {
  const east = perpendicular(up);
  const north = cross(up, east);
  const [x, y, z] = [east, north, up].map((axis) => (viewpoint ? 0 : dot(centre, axis)));
  for (let surfel = 0; surfel < count; surfel++)
    visit(
      dotWith(positions, surfel, east) - x,
      dotWith(positions, surfel, north) - y,
      dotWith(positions, surfel, up) - z,
      dotWith(normals, surfel, up),
    );
}
