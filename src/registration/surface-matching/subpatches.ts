import { CellTable } from '../../cloud/cell-table.ts';
import type { Region } from '../../cloud/region.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { NO_ROTATION, rotate, transpose } from '../../math/rotation.ts';
import { best } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { type Vector3, vectorAt } from '../../math/vector.ts';
import { MotionBasis } from '../motion.ts';

/** The paper's operator drew three to nine. */
const SUBPATCHES = 9;
/** As a share of the scan's radius. */
const SIDE = 1 / 4;
/** How many of a cube's surfels stand for it while the cubes are compared. */
const SPOKESMEN = 24;

/**
 * A few cubes of the overlap that together hold all six motions (Akca and Gruen 3.2), in local coordinates.
 * Each in turn is the one that most shrinks the sum of the pose's variances.
 */
export function chooseSubpatches(scan: PreparedScan, shared: readonly number[]): Region[] {
  const axes = scan.axes ?? NO_ROTATION;
  const side = SIDE * scan.radius;
  const table = new CellTable();
  const cubes: { cell: Vector3; surfels: number[] }[] = [];
  for (const surfel of shared) {
    const [x, y, z] = rotate(axes, vectorAt(scan.surfels.positions, surfel)).map((part) =>
      Math.round(part / side),
    );
    const cube = table.add(x, y, z);
    cubes[cube] ??= { cell: [x, y, z], surfels: [] };
    cubes[cube].surfels.push(surfel);
  }

  const basis = new MotionBasis(scan.centre, scan.radius);
  const derivativesOf = (surfel: number): Float64Array =>
    basis.derivatives(vectorAt(scan.surfels.positions, surfel), ...vectorAt(scan.surfels.normals, surfel));
  const varianceOf = (chosen: typeof cubes): number => {
    const equations = new NormalEquations(6);
    for (const { surfels } of chosen) {
      const stride = Math.ceil(surfels.length / SPOKESMEN);
      for (let index = 0; index < surfels.length; index += stride)
        equations.add(derivativesOf(surfels[index]), 0, stride);
    }
    return sum(equations.modes().map(({ stiffness }) => 1 / (stiffness + 1)));
  };
  const chosen: typeof cubes = [];
  while (chosen.length < Math.min(SUBPATCHES, cubes.length)) {
    const left = cubes.filter((cube) => !chosen.includes(cube));
    chosen.push(best(left, (cube) => -varianceOf([...chosen, cube]))[0]);
  }
  return chosen.map(({ cell: [x, y, z] }) => ({
    center: rotate(transpose(axes), [x * side, y * side, z * side]),
    axes,
    halfSides: [side / 2, side / 2, side / 2],
  }));
}
