import type { Address } from '../kernels/exports.ts';
import type { Machine } from '../kernels/machine.ts';
import type { Surface } from './surface.ts';

/** The address of a scan's surfels and free space, as the kernels' `Scan`. */
export function keepSurface(machine: Machine, { surfels, noise, freeSpace }: Surface): Address {
  return machine.kernels.describeScan(
    surfels.size,
    noise,
    machine.keep(surfels.positions),
    machine.keep(surfels.normals),
    machine.keep(surfels.residuals),
    machine.keep(surfels.radii),
    machine.keep(surfels.planar),
    machine.keep(surfels.tree.bytes),
    freeSpace?.rows ?? 0,
    freeSpace ? machine.keep(freeSpace.ranges) : 0,
  );
}
