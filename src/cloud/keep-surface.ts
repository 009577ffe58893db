import type { Address } from '../kernels/exports.ts';
import type { Machine } from '../kernels/machine.ts';
import { keepTree } from './kd-tree.ts';
import type { Surface } from './surface.ts';

/** The address of a scan's surfels and free space, as the kernels' `Scan`. */
export function keepSurface(machine: Machine, { surfels, noise, freeSpace }: Surface): Address {
  return machine.kernels.describeScan(
    surfels.size,
    noise,
    machine.keep(surfels.normals),
    machine.keep(surfels.residuals),
    machine.keep(surfels.radii),
    machine.keep(surfels.planar),
    keepTree(machine, surfels.positions),
    freeSpace?.rows ?? 0,
    freeSpace ? machine.keep(freeSpace.ranges) : 0,
  );
}
