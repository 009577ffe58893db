import { keepTree } from '../../cloud/kd-tree.ts';
import { keepSurface } from '../../cloud/keep-surface.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Address } from '../../kernels/exports.ts';
import type { Machine } from '../../kernels/machine.ts';
import { invert, type Pose } from '../../math/pose.ts';
import type { ScanPair } from '../frames.ts';
import { type Element, TERMS } from './matching-settings.ts';
import { OBSERVATION_NUMBERS, type Observations } from './observations.ts';
import type { TemplatePoints } from './template-points.ts';

/** The source's local coordinates are multiplied by `scale`, and then moved into the target's. */
export interface Similarity {
  readonly pose: Pose;
  readonly scale: number;
}

/**
 * Measured points of one scan that are compared with the other's surface (kernels/assembly/template.ts). It lives
 * in the kernels' memory, and so only as long as the piece of work that made it.
 */
export class Template {
  private readonly address: Address;
  private readonly count: number;

  /** `role` is the part that the template's own scan has in the pair. */
  constructor(
    private readonly machine: Machine,
    pair: ScanPair,
    private readonly role: 'source' | 'target',
    { points, surfels }: TemplatePoints,
    element: Element,
  ) {
    const [own, other] = role === 'source' ? [pair.source, pair.target] : [pair.target, pair.source];
    this.count = points.length;
    this.address = machine.kernels.createTemplate(
      keepSurface(machine, own),
      keepSurface(machine, other),
      keepTree(machine, own.detail),
      keepTree(machine, other.detail),
      points.length,
      machine.put(new Uint32Array(points)),
      machine.put(new Uint32Array(surfels)),
      machine.put(planeNormalsOf(own, surfels)),
      TERMS[element],
    );
  }

  /** Adds what every `stride`-th point says. */
  observe({ pose, scale }: Similarity, stride: number, observations: Observations): void {
    const { machine, address } = this;
    const { kernels } = machine;
    const isSource = this.role === 'source';
    const { rotation, translation } = isSource ? pose : invert(pose);
    const [before, after] = isSource ? [scale, 1] : [1, 1 / scale];
    const motion = machine.reserve(96);
    machine
      .view(Float64Array, motion, 12)
      .set(
        rotation.flatMap((row, axis) => [
          ...row.map((part) => after * before * part),
          after * translation[axis],
        ]),
      );
    const numbers = machine.reserve(8 * OBSERVATION_NUMBERS * this.count);
    const turnBack = isSource ? 0 : machine.putTransform(pose.rotation);
    kernels.trackTemplate(address, motion, stride);
    const count = kernels.observeTemplate(
      address,
      motion,
      machine.putTransform(rotation, translation),
      turnBack,
      stride,
      numbers,
    );
    observations.add(machine.view(Float64Array, numbers, OBSERVATION_NUMBERS * count));
    kernels.releaseFrom(motion);
  }
}

/** For each surfel, the normal of its plane if that is flat to within the noise, or else zero. */
function planeNormalsOf({ planes, planeOf, noise }: PreparedScan, surfels: readonly number[]): Float32Array {
  const normals = new Float32Array(3 * surfels.length);
  for (let index = 0; index < surfels.length; index++) {
    const plane = planeOf[surfels[index]];
    if (plane >= 0 && planes[plane].residual < noise) normals.set(planes[plane].normal, 3 * index);
  }
  return normals;
}
