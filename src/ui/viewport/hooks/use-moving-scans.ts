import { useMemo } from 'react';
import { type Pose, poseThrough, transformPoint } from '../../../math/pose.ts';
import { addScaled, subtract, type Vector3 } from '../../../math/vector.ts';
import { rotationBetween } from '../camera/moves.ts';
import type { ViewportScan } from '../viewport-props.ts';
import { useEased } from './use-eased.ts';
import { useStable } from './use-stable.ts';

interface Placing {
  readonly id: number;
  readonly pose: Pose;
  readonly middle: Vector3;
}

/** A scan turns about its own middle, which travels straight; its origin may be thousands of kilometres off. */
function placingsBetween(from: readonly Placing[], to: readonly Placing[], share: number): Placing[] {
  return to.map((placing) => {
    const before = from.find(({ id }) => id === placing.id) ?? placing;
    if (before.pose === placing.pose) return placing;
    const [start, end] = [before, placing].map(({ pose }) => transformPoint(pose, placing.middle));
    const rotation = rotationBetween(before.pose.rotation, placing.pose.rotation, share);
    return {
      ...placing,
      pose: poseThrough(rotation, placing.middle, addScaled(start, subtract(end, start), share)),
    };
  });
}

/** The scans on their way to their poses. One that is `dragged` is exactly where the hand has it. */
export function useMovingScans(
  scans: readonly ViewportScan[],
  dragged: { readonly id: number; readonly pose: Pose } | null,
  mayFly: boolean,
): readonly ViewportScan[] {
  const goal = useStable<readonly Placing[]>(
    scans.map(({ id, pose, cloud }) => ({
      id,
      pose: id === dragged?.id ? dragged.pose : pose,
      middle: cloud.middle,
    })),
  );
  const placings = useEased(goal, placingsBetween, mayFly && dragged === null);
  return useMemo(
    () =>
      scans.map((scan) => ({ ...scan, pose: placings.find(({ id }) => id === scan.id)?.pose ?? scan.pose })),
    [scans, placings],
  );
}
