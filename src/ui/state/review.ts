// The link under review with all that the tools need. Its frame is the target's stored coordinates.
import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Pose } from '../../math/pose.ts';
import type { Matrix3 } from '../../math/rotation.ts';
import { isSamePose } from '../../project/extent.ts';
import { isSameRotation, type RotationChoice, rotationChoices } from '../../project/gallery.ts';
import { orderedAxes } from '../../project/nudge.ts';
import {
  currentTransform,
  type Project,
  type ProjectLink,
  type ScanRecord,
  scansOf,
} from '../../project/project.ts';
import type { DisplayCloud } from '../viewport/viewport-props.ts';
import { useDerived } from './derived.ts';
import { displays, listedRotations, openingCandidates, preparedScans } from './scan-data.ts';
import { projectOf, reviewedLink, useProject, useWorkbench, type WorkbenchState } from './store.ts';

export interface ReviewedScan {
  readonly record: ScanRecord;
  readonly cloud: DisplayCloud;
  readonly prepared: PreparedScan;
}

export interface Review {
  readonly project: Project;
  readonly link: ProjectLink;
  readonly source: ReviewedScan;
  readonly target: ReviewedScan;
  readonly transform: Pose;
  /** The target's scene axes, Z up; a frame about its up direction where it has none. */
  readonly axes: Matrix3;
}

/** Undefined until both scans of the link are prepared. */
export function reviewOf(state: WorkbenchState): Review | undefined {
  const link = reviewedLink(state);
  return link && assembleReview(projectOf(state), link);
}

export function useReview(): Review | undefined {
  const project = useProject();
  const link = useWorkbench(reviewedLink);
  const inputs = link ? scansOf(project, link).map((scan) => [scan]) : [];
  useDerived(displays, project, inputs);
  useDerived(preparedScans, project, inputs);
  return link && assembleReview(project, link);
}

function assembleReview(project: Project, link: ProjectLink): Review | undefined {
  const [source, target] = scansOf(project, link).map((record) => {
    const cloud = displays.peek(project, record);
    const prepared = preparedScans.peek(project, record);
    return cloud && prepared && { record, cloud, prepared };
  });
  if (!source || !target) return undefined;
  const axes = orderedAxes(target.prepared.axes, target.prepared.up);
  return { project, link, source, target, transform: currentTransform(project, link), axes };
}

export interface Gallery {
  readonly rotations: readonly RotationChoice[];
  /** The rotation that the scan has now, if it is one of them. */
  readonly current: RotationChoice | undefined;
}

export function galleryOf({ project, link, source, target, transform }: Review): Gallery {
  const listed = listedRotations.peek(project, source.record, target.record) ?? [];
  const opening = openingCandidates.peek(project, source.record, target.record) ?? link.candidates;
  const rotations = rotationChoices({ opening, listed, latest: link.candidates }, (a, b) =>
    isSamePose(source.cloud, a, b),
  );
  return {
    rotations,
    current: rotations.find(({ rotation }) => isSameRotation(rotation, transform.rotation)),
  };
}
