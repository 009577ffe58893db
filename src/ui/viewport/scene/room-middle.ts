import { rotate, transpose } from '../../../math/rotation.ts';
import { dot, type Vector3, vectorAt } from '../../../math/vector.ts';
import { normalAt } from '../cloud/display-cloud.ts';
import type { PosedCloud } from '../viewport-props.ts';

/** Floor and ceiling must each make up this share of the surface. */
const LEAST_SHARE = 0.08;

/**
 * The middle of a scan that has a floor and a ceiling, in stored coordinates; null for any other scan.
 * It stands in for an unknown scanner position when deciding which side of a surface is the inside.
 */
export function roomMiddle({ cloud, pose }: PosedCloud, projectUp: Vector3): Vector3 | null {
  const up = rotate(transpose(pose.rotation), projectUp);
  const heights = Array.from(cloud.bulk, (index) => dot(up, vectorAt(cloud.positions, index)));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const levelHeights = heights.filter(
    (_, entry) => Math.abs(dot(normalAt(cloud, cloud.bulk[entry]), up)) > 0.97,
  );
  const isCovered = (end: number): boolean =>
    levelHeights.filter((height) => Math.abs(height - end) < 0.2 * (high - low)).length >
    LEAST_SHARE * heights.length;
  const tallEnough = high - low > 0.05 * cloud.radius;
  return tallEnough && isCovered(low) && isCovered(high) ? cloud.middle : null;
}
