// The whole project, in the project frame.

import { compose, IDENTITY, type Pose, transformPoint } from '../../math/pose.ts';
import { type Matrix3, NO_ROTATION, rotate } from '../../math/rotation.ts';
import { type Extent, extentOfAll, posesBeside } from '../../project/extent.ts';
import { orderedAxes } from '../../project/nudge.ts';
import { filePoseInMetres } from '../../project/project.ts';
import { type ScanStanding, standingOf } from '../../project/standing.ts';
import { useIsRunning } from '../state/activities.ts';
import { useDerived } from '../state/derived.ts';
import { preparedScans } from '../state/scan-data.ts';
import { scanStatus, useProject, useWorkbench } from '../state/store.ts';
import type { PosedCloud, ViewportProps } from '../viewport/viewport-props.ts';
import { type DrawableScan, posedCloud } from './posed-cloud.ts';
import { useShownClouds } from './shown-clouds.ts';

/** What a step shows and does in the viewport. */
export type Scene = Omit<ViewportProps, 'settings' | 'onSettingsChange' | 'loadDetails' | 'busy' | 'ref'>;

export function axesOf({ prepared }: DrawableScan): Matrix3 {
  return prepared ? orderedAxes(prepared.axes, prepared.up) : NO_ROTATION;
}

export function useSurveyScene(): Scene {
  const project = useProject();
  const showBefore = useWorkbench((state) => state.showBefore);
  const registering = useIsRunning('survey');
  const inputs = project.scans.map((scan) => [scan]);
  const clouds = useShownClouds(project);
  const prepared = useDerived(preparedScans, project, inputs);
  const drawable = project.scans.flatMap((record, index) => {
    const shown = clouds[index];
    return shown ? [{ record, ...shown, prepared: prepared[index] }] : [];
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
  const axes = posedAxes(inPlace[0], scans[0].pose);
  const placementOf = ({ record }: DrawableScan): ScanStanding | undefined =>
    standingOf(project).scans.get(record.id);
  const parked = drawable.filter(isParked);
  // Scans that fit each other wait together, so that the user sees the piece of the site that they make.
  const groups = [...new Set(parked.map((scan) => placementOf(scan)?.group))].map((group) => {
    const members = parked.filter((scan) => placementOf(scan)?.group === group);
    const posed = members.map((scan) => posedCloud(scan, placementOf(scan)?.poseInGroup ?? IDENTITY));
    return { posed, extent: extentOfAll(posed.map(posedExtent)), axes: posedAxes(members[0], posed[0].pose) };
  });
  const places = posesBeside(scans.map(posedExtent), axes, groups);
  const beside = groups.flatMap(({ posed }, index) =>
    posed.map((scan) => ({ ...scan, pose: compose(places[index], scan.pose) })),
  );
  return { scans: [...scans, ...beside], up: axes[2], axes };
}

function posedAxes(scan: DrawableScan, { rotation }: Pose): Matrix3 {
  const [x, y, z] = axesOf(scan).map((axis) => rotate(rotation, axis));
  return [x, y, z];
}

function posedExtent({ cloud, pose }: PosedCloud): Extent {
  return { middle: transformPoint(pose, cloud.middle), radius: cloud.radius };
}
