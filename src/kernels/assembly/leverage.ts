// How much single surfels do to hold a scan. `basis` is the pivot of the turns, and then the lever.
import { List } from './memory';
import { MotionSums } from './motion-sums';
import { Scan } from './scan';
import { cross, dot, scale, square, vectorAt } from './vector';

export function sumSurfels(scan: Scan, surfels: List<i32>, count: i32, basis: List<f32>): MotionSums {
  const sums = MotionSums.create();
  for (let index = 0; index < count; index++)
    sums.add(armOf(scan, surfels[index], basis), vectorAt(scan.normals, surfels[index]), 0, 1);
  return sums;
}

/** For each surfel, the sum of the squares of how far six motions (each a turn and a shift) move it off its plane. */
export function measureLeverages(
  scan: Scan,
  surfels: List<i32>,
  count: i32,
  basis: List<f32>,
  motions: List<f32>,
): List<f32> {
  const leverages = List.zeroed<f32>(count);
  for (let index = 0; index < count; index++) {
    const normal = vectorAt(scan.normals, surfels[index]);
    const moment = cross(armOf(scan, surfels[index], basis), normal);
    for (let motion = 0; motion < 6; motion++)
      leverages[index] += square(
        dot(moment, vectorAt(motions, 2 * motion)) + dot(normal, vectorAt(motions, 2 * motion + 1)),
      );
  }
  return leverages;
}

function armOf(scan: Scan, surfel: i32, basis: List<f32>): v128 {
  return scale(f32x4.sub(vectorAt(scan.positions, surfel), vectorAt(basis, 0)), 1 / basis[3]);
}
