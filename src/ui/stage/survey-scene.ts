// The whole project, in the project frame.

import { transformPoint } from '../../math/pose.ts';
import { type Matrix3, NO_ROTATION, rotate } from '../../math/rotation.ts';
import { posesBeside } from '../../project/extent.ts';
import { orderedAxes } from '../../project/nudge.ts';
import { filePoseInMetres } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { useIsRunning } from '../state/activities.ts';
import { useDerived } from '../state/derived.ts';
import { displays, preparedScans } from '../state/scan-data.ts';
import { scanStatus, useProject, useWorkbench } from '../state/store.ts';
import type { ViewportProps } from '../viewport/viewport-props.ts';
import { type DrawableScan, posedCloud } from './posed-cloud.ts';

/** What a step shows and does in the viewport. */
export type Scene = Omit<ViewportProps, 'settings' | 'onSettingsChange' | 'ref'>;

export function axesOf({ prepared }: DrawableScan): Matrix3 {
  return prepared ? orderedAxes(prepared.axes, prepared.up) : NO_ROTATION;
}

export function useSurveyScene(): Scene {
  const project = useProject();
  const showBefore = useWorkbench((state) => state.showBefore);
  const registering = useIsRunning('survey');
  const inputs = project.scans.map((scan) => [scan]);
  const clouds = useDerived(displays, project, inputs);
  const prepared = useDerived(preparedScans, project, inputs);
  const drawable = project.scans.flatMap((record, index) => {
    const cloud = clouds[index];
    return cloud ? [{ record, cloud, prepared: prepared[index] }] : [];
  });

  // A scan without a place would be a mess on top of the others, so it waits beside them.
  const isParked = ({ record }: DrawableScan): boolean =>
    !showBefore && !registering && scanStatus(project, record.id) === 'unplaced';
  const inPlace = drawable.filter((scan) => !isParked(scan));
  if (inPlace.length === 0) return { scans: [], up: NO_ROTATION[2] };
  const scans = inPlace.map((scan) => {
    const pose = showBefore ? null : standingOf(project).scans.get(scan.record.id)?.pose;
    return posedCloud(scan, pose ?? filePoseInMetres(scan.record));
  });
  const [x, y, z] = axesOf(inPlace[0]).map((axis) => rotate(scans[0].pose.rotation, axis));
  const parked = drawable.filter(isParked);
  const poses = posesBeside(
    scans.map(({ cloud, pose }) => ({ middle: transformPoint(pose, cloud.middle), radius: cloud.radius })),
    [x, y, z],
    parked.map((scan) => ({ extent: scan.cloud, axes: axesOf(scan) })),
  );
  return {
    scans: [...scans, ...parked.map((scan, index) => posedCloud(scan, poses[index]))],
    up: z,
    axes: [x, y, z],
  };
}
