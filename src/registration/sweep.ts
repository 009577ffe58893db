import { keepSurface } from '../cloud/keep-surface.ts';
import type { PreparedScan } from '../features/prepare-scan.ts';
import type { Address } from '../kernels/exports.ts';
import { beginWork, type Machine } from '../kernels/machine.ts';
import { compose, type Pose, shift } from '../math/pose.ts';
import { type Matrix3, rotate, transpose } from '../math/rotation.ts';
import { indices } from '../math/selection.ts';
import { cross, perpendicular, scale, type Vector3, ZERO } from '../math/vector.ts';
import { resolutionOf, type ScanPair } from './frames.ts';
import { putProbe } from './probe.ts';

/** A place along the sweep at which surfaces that face along it meet. */
export interface Stop {
  readonly pose: Pose;
  /** Signed, from the start. */
  readonly distance: number;
  readonly votes: number;
}

const TARGET_SAMPLES = 25_000;

/** Slides the source along one direction of the target and finds every place where it fits. */
export class Sweep {
  /** The source's voters under the last rotation, which many sweeps share. */
  private voters?: { rotation: Matrix3; surfels: Uint32Array };

  constructor(
    private readonly pair: ScanPair,
    private readonly direction: Vector3,
    private readonly mostVoters: number,
  ) {}

  /** The `limit` stops with the most votes. */
  stops(start: Pose, limit: number): Stop[] {
    const { pair, direction } = this;
    const { rotation } = start;
    const machine = beginWork();
    const columns = machine.keepAs(this, Sweep.fileInColumns);
    if (this.voters?.rotation !== rotation) {
      const along = rotate(transpose(rotation), direction);
      this.voters = {
        rotation,
        surfels: facing(machine, pair.source, pair.source.order, along, this.mostVoters),
      };
    }
    const probe = putProbe(machine, pair, start, this.voters.surfels);
    const address = machine.reserve(8 * limit);
    const count = machine.kernels.findStops(probe, columns, limit, address);
    const found = machine.view(Float32Array, address, 2 * count);
    return indices(count).map((rank) => {
      const distance = found[2 * rank + 1];
      return { votes: found[2 * rank], distance, pose: compose(shift(scale(direction, distance)), start) };
    });
  }

  private static fileInColumns(machine: Machine, { pair, direction }: Sweep): Address {
    const { target } = pair;
    const side = scale(perpendicular(direction), 1 / (2 * resolutionOf(pair)));
    const surfels = facing(
      machine,
      target,
      target.order.subarray(0, TARGET_SAMPLES),
      direction,
      TARGET_SAMPLES,
    );
    return machine.kernels.fileInColumns(
      keepSurface(machine, target),
      machine.put(surfels),
      surfels.length,
      machine.putFloats(direction),
      machine.putTransform([side, cross(direction, side), ZERO]),
    );
  }
}

/** The first `most` of the surfels that are flat and face along a direction. */
function facing(
  machine: Machine,
  scan: PreparedScan,
  surfels: Uint32Array,
  along: Vector3,
  most: number,
): Uint32Array {
  const described = keepSurface(machine, scan);
  const kept = machine.put(surfels);
  const count = machine.kernels.keepFacing(described, kept, surfels.length, most, machine.putFloats(along));
  return machine.view(Uint32Array, kept, count).slice();
}
