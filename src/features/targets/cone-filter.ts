// Step 1B of Franaszek, Cheok and Witzgall.
import { NormalEquations } from '../../math/normal-equations.ts';
import { rotate } from '../../math/rotation.ts';
import { dotWith } from '../../math/triples.ts';
import { cross, dot, normalize, perpendicular, scale, type Vector3 } from '../../math/vector.ts';
import { clearZone, looksClear, mostHidden } from './clear-zone.ts';
import { noiseAt, type RangeNoise } from './range-noise.ts';
import { placeOn, pointAt, type ScanImage } from './scan-image.ts';
import type { TargetParameters } from './target-settings.ts';

/** The search of one scan for one size of target. */
export interface Finder {
  readonly image: ScanImage;
  readonly noise: RangeNoise;
  readonly parameters: TargetParameters;
}

export interface Candidate {
  /** From the scanner. */
  readonly center: Vector3;
  /** Eq. 6. It ranks candidates, and is no root mean square. */
  readonly error: number;
  /** How far the true centre may be from `center`, across the line of sight. */
  readonly slack: number;
  /** How many returns a sphere here would give if nothing hid it. */
  readonly expected: number;
}

/** At most about twice this many cells are read along each axis, however dense the scan. */
const SAMPLES_PER_RADIUS = 5;
/** A proxy is off centre, so it fills its cone less than the fitted sphere must. */
const PROXY_FILL = 0.8;
/**
 * A patch of wall between two obstacles is as close to a proxy as noise is. So the hits are fitted by a
 * paraboloid, which for a sphere falls back by over half a radius at the outline, and for a pipe by a third.
 */
const LEAST_BULGE = 0.38;

/** Psi. The beam's width distorts even a perfect sphere a little, and no noise excuses a cube. */
export function surfaceTolerance({ radius, noiseMultiple }: TargetParameters, noise: number): number {
  return noiseMultiple * Math.min(Math.max(noise, radius / 60), radius / 10);
}

/**
 * Tests the sphere that passes through the point of `cell` and is centred on the ray at `row` and `column`,
 * which must hold a return. `shiftSlack` is how far off that ray may be besides the grid's own step, in radii.
 */
export function testCone(
  { image, noise, parameters }: Finder,
  cell: number,
  row: number,
  column: number,
  shiftSlack: number,
): Candidate | null {
  const { rows, columns, ranges, pointOf, offset, occupancy } = image;
  const { positions } = image.scan;
  const { radius, leastFill, leastPoints } = parameters;
  const axisCell = row * columns.count + column;
  const axis = normalize(pointAt(image, axisCell));
  const point = pointAt(image, cell);
  const along = dot(point, axis);
  const depth = along + Math.sqrt(radius * radius - dot(point, point) + along * along); // Eq. 1
  if (!(depth > radius)) return null;

  const rowSpacing = depth * rows.steps[column];
  const columnSpacing = depth * columns.steps[row];
  const rowStride = Math.ceil(radius / rowSpacing / SAMPLES_PER_RADIUS);
  const columnStride = Math.ceil(radius / columnSpacing / SAMPLES_PER_RADIUS);
  const spacing = Math.max(rowSpacing, columnSpacing, radius / 8);
  const slack = 0.6 * spacing + shiftSlack * radius;
  const tolerance = surfaceTolerance(parameters, noiseAt(noise, depth));
  // Nearer the outline, mixed pixels and the slack put points behind a true sphere.
  const core = Math.min(0.7 * radius, radius - slack - spacing);
  const cells = (Math.PI * radius * radius) / (rowSpacing * columnSpacing);
  const ring = (parameters.innerClearance + parameters.outerClearance) / 2 / depth;
  const zone = clearZone(parameters, depth - radius, cells);
  if (!looksClear(image, row, column, ring, zone)) return null;
  const samples = cells / (rowStride * columnStride);
  const mostMisses = (1 - PROXY_FILL * leastFill) * samples + 1;

  const rightward = perpendicular(axis);
  const upward = cross(axis, rightward);
  const offsetAlong = rotate([axis, rightward, upward], offset);
  const dome = new NormalEquations(4);
  let [hits, hidden, misses, empty, outside, behind, squares] = [0, 0, 0, 0, 0, 0, 0];
  const rowReach = Math.floor(radius / rowSpacing / rowStride);
  for (let turn = 0; turn <= 2 * rowReach; turn++) {
    // From the middle outwards, since most false candidates fail there.
    const down = (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1)) * rowStride;
    const otherRow = placeOn(rows, row + down);
    const halfChord = Math.sqrt(Math.max(0, radius * radius - (down * rowSpacing) ** 2));
    const columnReach = Math.floor(halfChord / columnSpacing / columnStride) * columnStride;
    for (let across = -columnReach; across <= columnReach; across += columnStride) {
      const otherColumn = placeOn(columns, column + across);
      const other = otherRow * columns.count + otherColumn;
      if (otherRow < 0 || otherColumn < 0) outside++;
      else if (ranges[other] === 0) empty++;
      else if (ranges[other] < zone.nearest) hidden++;
      else {
        const range = ranges[other];
        const forward = dotWith(positions, pointOf[other], axis) + offsetAlong[0];
        const right = dotWith(positions, pointOf[other], rightward) + offsetAlong[1];
        const up = dotWith(positions, pointOf[other], upward) + offsetAlong[2];
        const squaredAside = right * right + up * up;
        const aside = (Math.sqrt(squaredAside) * depth) / range;
        const residual = Math.sqrt(squaredAside + (forward - depth) ** 2) - radius;
        if (range < depth + tolerance && Math.abs(residual) <= tolerance + (slack * aside) / radius) {
          hits++;
          squares += residual * residual; // Eq. 7
          dome.add([1, right / radius, up / radius, squaredAside / radius ** 2], (depth - forward) / radius);
        } else {
          if (range > depth + radius / 2 && aside < core) behind++;
          if (++misses > mostMisses || behind > samples / 40) return null;
        }
      }
    }
  }
  const inView = hits + hidden + misses + empty;
  const reachable = Math.max(hits + misses, occupancy * (inView - hidden));
  if (hits < PROXY_FILL * leastFill * reachable) return null; // Eq. 8
  const points = hits * rowStride * columnStride;
  if (points < PROXY_FILL * leastPoints || hidden + outside > mostHidden(points) * (inView + outside))
    return null;
  if (!(dome.solveFirm([1e-9, 1e-9, 1e-9, 1e-9])[3] > LEAST_BULGE)) return null;
  return {
    center: scale(axis, depth),
    error: Math.sqrt(squares / hits / points),
    slack,
    expected: (occupancy * cells * inView) / (inView + outside),
  };
}
