// Pure edits of a project's shapes. Each is kept in the stored coordinates of one scan, so it stays on its points.
import { compose, invert, type Pose, transformPoint } from '../math/pose.ts';
import { best } from '../math/selection.ts';
import { distance, ZERO } from '../math/vector.ts';
import { ballOf } from '../shapes/bounding-ball.ts';
import type { FittedShape } from '../shapes/shape.ts';
import { shareOn } from '../shapes/shared-surface.ts';
import { transformShape } from '../shapes/transform-shape.ts';
import { filePoseInMetres, findScan, type ModelStatus, type Project, type ShapeRecord } from './project.ts';
import { standingOf } from './standing.ts';

/** A fit in the stored coordinates of a scan. */
export type AnchoredFit = Omit<ShapeRecord, 'id' | 'status'>;

/** A detected shape is a duplicate if this share of it lies on shapes that stay. */
const DUPLICATE_SHARE = 1 / 3;
/** One shape stands for another if this share of the other lies on it. */
const COVERED_SHARE = 0.6;

/**
 * By id, the poses of the scans that can be modelled. One that no link has been tried on lies where its file
 * puts it, unless control has taken the project into another frame.
 */
export function modelPoses(project: Project): Map<number, Pose> {
  const { scans, network } = standingOf(project);
  return new Map(
    project.scans.flatMap((scan): [number, Pose][] => {
      const { pose, status } = scans.get(scan.id) ?? {};
      if (pose) return [[scan.id, pose]];
      return status === 'waiting' && !network.onControl ? [[scan.id, filePoseInMetres(scan)]] : [];
    }),
  );
}

/** The shapes in project coordinates, without those on scans that have no pose. */
export function placedShapes(project: Project, poses = modelPoses(project)): ShapeRecord[] {
  return project.shapes.flatMap((record) => {
    const pose = poses.get(record.scanId);
    return pose ? [{ ...record, shape: transformShape(pose, record.shape) }] : [];
  });
}

/** Takes a fit from project coordinates into those of the scan that has this pose. */
export function anchor(fit: FittedShape, scanId: number, pose: Pose): AnchoredFit {
  const { shape, sigma, points, rms, coverage } = fit;
  return { scanId, shape: transformShape(invert(pose), shape), sigma, points, rms, coverage };
}

/** Whether each of two fits, in the same coordinates, stands for the other. */
export function isSameSurface(a: FittedShape, b: FittedShape): boolean {
  return shareOn(a, [b]) >= COVERED_SHARE && shareOn(b, [a]) >= COVERED_SHARE;
}

export function nextModelId({ shapes }: Project): number {
  return 1 + shapes.reduce((highest, { id }) => Math.max(highest, id), 0);
}

/** Replaces what earlier runs detected in these scans. What the user touched stays, and is not added twice. */
export function withDetected(
  project: Project,
  scanIds: readonly number[],
  found: readonly AnchoredFit[],
): Project {
  const kept = project.shapes.filter(
    ({ status, scanId }) => status !== 'detected' || !scanIds.includes(scanId),
  );
  const rest = { ...project, shapes: kept };
  const poses = modelPoses(project);
  const standing = placedShapes(rest, poses);
  const firstId = nextModelId(rest);
  const added = found
    .filter((fit) => {
      const pose = poses.get(fit.scanId);
      return !pose || shareOn({ ...fit, shape: transformShape(pose, fit.shape) }, standing) < DUPLICATE_SHARE;
    })
    .map((fit, index): ShapeRecord => ({ ...fit, id: firstId + index, status: 'detected' }));
  return { ...project, shapes: [...kept, ...added] };
}

/**
 * Adds a shape that the user fitted, in place of those that it covers. Where it only repeats an accepted one,
 * nothing changes. `id` is that of the shape that now describes the surface.
 */
export function withFitted(project: Project, fit: AnchoredFit): { project: Project; id: number } {
  const id = nextModelId(project);
  const record: ShapeRecord = { ...fit, id, status: 'fitted' };
  const placed = placedShapes({ ...project, shapes: [record, ...project.shapes] });
  const [own, ...others] = placed[0]?.id === id ? placed : [];
  const covered = others.filter((other) => shareOn(other, [own]) >= COVERED_SHARE);
  const twin = covered.find((other) => other.status === 'accepted' && isSameSurface(own, other));
  if (twin) return { project, id: twin.id };
  const replaced = new Set(covered.flatMap((other) => (other.status === 'accepted' ? [] : other.id)));
  const shapes = [...project.shapes.filter((other) => !replaced.has(other.id)), record];
  return { project: { ...project, shapes }, id };
}

/** The shape keeps its id, and has to be accepted again. */
export function withRefitted(project: Project, id: number, fit: AnchoredFit): Project {
  return withShapes(project, (record) => (record.id === id ? { ...fit, id, status: 'fitted' } : record));
}

export function setModelStatus(project: Project, ids: readonly number[], status: ModelStatus): Project {
  const chosen = new Set(ids);
  return withShapes(project, (record) =>
    chosen.has(record.id) && record.status !== status ? { ...record, status } : record,
  );
}

export function removeModels(project: Project, ids: readonly number[]): Project {
  const chosen = new Set(ids);
  return withShapes(project, (record) => (chosen.has(record.id) ? null : record));
}

/** For a scan whose unit changes: its shapes were measured at another scale. */
export function withoutModelsOf(project: Project, scanId: number): Project {
  return withShapes(project, (record) => (record.scanId === scanId ? null : record));
}

/** For a scan about to be removed. Its shapes pass to the nearest scan registered with it, or go if there is none. */
export function handOverModels(project: Project, scanId: number): Project {
  const { scans } = standingOf(project);
  const leaving = scans.get(scanId);
  if (!leaving) return project;
  const heirs = [...scans].filter(([id, { group }]) => id !== scanId && group === leaving.group);
  return withShapes(project, (record) => {
    if (record.scanId !== scanId) return record;
    const middle = transformPoint(leaving.poseInGroup, ballOf(record.shape).center);
    const [heir] = best(
      heirs,
      ([id, { poseInGroup }]) =>
        -distance(middle, transformPoint(poseInGroup, findScan(project, id)?.station ?? ZERO)),
      1,
    );
    if (!heir) return null;
    const heirFromLeaving = compose(invert(heir[1].poseInGroup), leaving.poseInGroup);
    return { ...record, scanId: heir[0], shape: transformShape(heirFromLeaving, record.shape) };
  });
}

/** Null removes a shape. Gives the project itself if nothing changes. */
function withShapes(project: Project, edit: (record: ShapeRecord) => ShapeRecord | null): Project {
  const shapes = project.shapes.map(edit);
  return shapes.every((record, index) => record === project.shapes[index])
    ? project
    : { ...project, shapes: shapes.filter((record) => record !== null) };
}
