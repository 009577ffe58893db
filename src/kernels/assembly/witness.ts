// Tests the source's surfels against what the target's scanner saw.
import { AGREES, CONFLICTS, TOUCHES, UNKNOWN } from '../testimony';
import { clearance } from './directions';
import { List } from './memory';
import { Probe } from './probe';
import { squaredDistances } from './search';
import { cycled, square } from './vector';

/** The cosine of 30 degrees. */
const PARALLEL: f32 = 0.866025;

/** The target's surfel that the last testimony rests on. */
export let partner: i32 = -1;

/** Surfaces closer than `tolerance` are the same. */
export function testify(probe: Probe, surfel: i32, tolerance: f32): i32 {
  const own = probe.source;
  const other = probe.target;
  const size = probe.size;
  probe.carry(surfel);
  partner = probe.findPartner(3 * size);
  if (partner >= 0) {
    const squaredDistance = squaredDistances[0];
    const height = probe.height;
    const allowed = tolerance + own.residuals[surfel] + other.residuals[partner];
    const bothPlanar = own.planar[surfel] > 0 && other.planar[partner] > 0;
    if (bothPlanar && probe.alignment > PARALLEL) {
      const squaredSideways = squaredDistance - height * height;
      if (abs(height) < allowed) return squaredSideways < square(other.radii[partner]) ? AGREES : UNKNOWN;
      if (abs(height) < 2 * allowed) return UNKNOWN;
      // Just in front of a surface is free space, however obliquely the scanner saw it. Where front
      // and back are not known, a doubled surface is the only sign of a wrong pose.
      if (squaredSideways < square(0.6 * other.size) && (height > 0 || !probe.oriented)) return CONFLICTS;
    } else if (squaredDistance < square(size)) {
      // Rays slip past thin things, so the free space is not trusted this close to a surface.
      return squaredDistance < square(0.6 * size) && !bothPlanar ? TOUCHES : UNKNOWN;
    }
  }
  return isSeenThrough(probe, size + 2 * tolerance) ? CONFLICTS : UNKNOWN;
}

function isSeenThrough(probe: Probe, margin: f32): bool {
  const target = probe.target;
  return target.freeRows > 0 && clearance(target.freeRows, target.freeRanges, probe.position) > margin;
}

/**
 * Every surfel's testimony. `sums` gets how many gave each of the four, and then the second moments of the
 * normals that agree, in the target's coordinates: xx, yy, zz, a gap, and xy, yz, zx.
 */
export function hearSurfels(probe: Probe, tolerance: f32, sums: List<f32>): List<u8> {
  const testimonies = List.reserve<u8>(probe.count);
  let squares = f32x4.splat(0);
  let products = squares;
  sums.setVectorFrom(0, squares);
  for (let index = 0; index < probe.count; index++) {
    const testimony = testify(probe, probe.asked[index], tolerance);
    testimonies[index] = u8(testimony);
    sums[testimony] += 1;
    const normal = v128.and(probe.normal, i32x4.splat(-i32(testimony === AGREES)));
    squares = f32x4.add(squares, f32x4.mul(normal, normal));
    products = f32x4.add(products, f32x4.mul(normal, cycled(normal)));
  }
  sums.setVectorFrom(4, squares);
  sums.setVectorFrom(8, products);
  return testimonies;
}

/** A quick look at the free space alone, which overstates the conflict. */
export function countIntruders(probe: Probe): i32 {
  let intruders = 0;
  for (let index = 0; index < probe.count; index++) {
    probe.carry(probe.asked[index]);
    intruders += i32(isSeenThrough(probe, 3 * probe.size));
  }
  return intruders;
}
