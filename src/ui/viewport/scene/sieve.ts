// Which points the mask and the clipping leave. They are sorted out here and not in the shader, so that a
// frame's budget is spent on points that show: a thin slice keeps one in fifty.
import { projectFromOffsets } from './bounds.ts';
import { clippingBefore } from './clipping.ts';
import type { Layer } from './layers.ts';

/** Tells by its index whether a point of a cloud is kept. */
export type Sieve = (index: number) => boolean;

const SAMPLE_SIZE = 1000;

export function isSieved({ mask, clipping }: Layer): boolean {
  return mask !== undefined || clipping !== null;
}

export function sameSieve(a: Layer, b: Layer): boolean {
  return a.mask === b.mask && a.clipping === b.clipping && (a.pose === b.pose || !a.clipping);
}

export function sieveOf(layer: Layer): Sieve {
  const { mask, cloud, clipping } = layer;
  if (!clipping) return (index) => mask?.[index] !== 0;
  const { axes, low, high } = clippingBefore(clipping, projectFromOffsets(layer));
  const { positions } = cloud;
  const rows = Float64Array.from(axes.flatMap((direction, axis) => [...direction, low[axis], high[axis]]));
  return (index) => {
    if (mask?.[index] === 0) return false;
    const x = positions[3 * index];
    const y = positions[3 * index + 1];
    const z = positions[3 * index + 2];
    // The vertical comes first, since most slices are horizontal.
    for (let row = 10; row >= 0; row -= 5) {
      const along = rows[row] * x + rows[row + 1] * y + rows[row + 2] * z;
      if (along < rows[row + 3] || along > rows[row + 4]) return false;
    }
    return true;
  };
}

/** About what share of the layers' points is kept: by area or by number, whichever is more. */
export function keptShare(layers: readonly Layer[]): number {
  let [kept, total] = [0, 0];
  for (const layer of layers) {
    const { count, bulk } = layer.cloud;
    const sieve = sieveOf(layer);
    const spread = Uint32Array.from({ length: SAMPLE_SIZE }, (_, step) => (step * count) / SAMPLE_SIZE);
    const shares = [bulk, spread].map((sample) => sample.filter(sieve).length / Math.max(1, sample.length));
    kept += count * Math.max(...shares);
    total += count;
  }
  return total > 0 ? kept / total : 1;
}
