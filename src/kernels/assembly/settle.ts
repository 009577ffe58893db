import { MotionSums } from './motion-sums';
import { Probe } from './probe';
import { scale, square, vectorAt } from './vector';

/** The cosine of 40 degrees. */
const LEAST_ALIGNMENT: f32 = 0.766044;
/** A normal on foliage or an edge counts this much. */
const ROUGH_TRUST: f32 = 0.15;

/** One step of drawing the surfels onto their partners' planes, with Tukey's weights up to `limit`. */
export function sumPulls(
  probe: Probe,
  limit: f32,
  pivotX: f32,
  pivotY: f32,
  pivotZ: f32,
  lever: f32,
): MotionSums {
  const sums = MotionSums.create();
  const pivot = f32x4(pivotX, pivotY, pivotZ, 0);
  const reach = sqrt(square(limit) + square(probe.size));
  for (let index = 0; index < probe.count; index++) {
    const surfel = probe.asked[index];
    probe.carry(surfel);
    const partner = probe.findPartner(reach);
    if (partner < 0 || probe.alignment < LEAST_ALIGNMENT) continue;
    const trust = probe.target.planar[partner] & probe.source.planar[surfel] ? f32(1) : ROUGH_TRUST;
    const weight = trust * square(max<f32>(0, 1 - square(probe.height / limit)));
    const arm = scale(f32x4.sub(probe.position, pivot), 1 / lever);
    sums.add(arm, vectorAt(probe.target.normals, partner), probe.height, weight);
  }
  return sums;
}
