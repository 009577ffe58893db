import { cross, dot, length, scale } from './vector';

/** Callers read it as thirteen floats. */
@unmanaged
export class Element {
  centroid!: v128;
  normal!: v128;
  residual!: f32;
  width!: f32;
  length!: f32;
  support!: f32;
  planar!: f32;
}

@unmanaged
export class Covariance {
  xx!: f64;
  yy!: f64;
  zz!: f64;
  xy!: f64;
  yz!: f64;
  zx!: f64;
}

/** Sets the element's normal, residual, width and length. */
export function decompose(element: Element, covariance: Covariance): void {
  const variance = covariance.xx + covariance.yy + covariance.zz;
  element.normal = f32x4(0, 0, 1, 0);
  element.residual = element.width = element.length = 0;
  if (!(variance > 0)) return;
  // Scaled so that the eigenvalues add up to 1.
  const xx = covariance.xx / variance;
  const yy = covariance.yy / variance;
  const zz = covariance.zz / variance;
  const xy = covariance.xy / variance;
  const yz = covariance.yz / variance;
  const zx = covariance.zx / variance;
  const minors = xx * yy + yy * zz + zz * xx - xy * xy - yz * yz - zx * zx;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * zx) + zx * (xy * yz - yy * zx);
  // No root of the characteristic cubic is negative, so Newton's steps from 0 rise to the smallest.
  let least: f64 = 0;
  for (let iteration = 0; iteration < 20; iteration++) {
    const slope: f64 = (3 * least - 2) * least + minors;
    const step = (determinant - ((least - 1) * least + minors) * least) / slope;
    if (!(slope > 1e-12 && step > 1e-6 * least)) break;
    least += step;
  }
  const middle: f64 = (1 - least) / 2;
  const spread = sqrt(max(0, middle * middle - minors + least * (1 - least)));
  element.residual = f32(sqrt(variance * least));
  element.width = f32(sqrt(variance * max(0, middle - spread)));
  element.length = f32(sqrt(variance * (middle + spread)));

  const first = f32x4(f32(xx - least), f32(xy), f32(zx), 0);
  const second = f32x4(f32(xy), f32(yy - least), f32(yz), 0);
  const third = f32x4(f32(zx), f32(yz), f32(zz - least), 0);
  let normal = longest(cross(first, second), cross(first, third), cross(second, third));
  if (length(normal) < 1e-6) {
    // The points lie on a line, and any direction across it serves.
    const line = longest(first, second, third);
    normal = longest(cross(line, f32x4(1, 0, 0, 0)), cross(line, f32x4(0, 1, 0, 0)), f32x4.splat(0));
  }
  if (length(normal) > 0) element.normal = scale(normal, 1 / length(normal));
}

function longest(first: v128, second: v128, third: v128): v128 {
  const longer = dot(first, first) > dot(second, second) ? first : second;
  return dot(longer, longer) > dot(third, third) ? longer : third;
}
