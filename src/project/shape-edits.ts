// Pure edits of a project's shapes, and those that parts share. Each is kept in the stored coordinates of one scan, so it stays on its points.
import { compose, invert, type Pose, transformPoint } from '../math/pose.ts';
import { best } from '../math/selection.ts';
import { distance, type Vector3, ZERO } from '../math/vector.ts';
import { ballOf } from '../shapes/bounding-ball.ts';
import { partsInvolved } from '../shapes/csg/constraints.ts';
import { ballOfPart, transformPart } from '../shapes/csg/part-geometry.ts';
import type { FittedShape } from '../shapes/shape.ts';
import { shareOn } from '../shapes/shared-surface.ts';
import { transformShape } from '../shapes/transform-shape.ts';
import { keepMarksOf } from './photo-edits.ts';
import {
  filePoseInMetres,
  findScan,
  type ModelRecord,
  type ModelStatus,
  type PartRecord,
  type Project,
  type ShapeRecord,
} from './project.ts';
import { standingOf } from './standing.ts';

/** A fit in the stored coordinates of a scan. */
export type AnchoredFit = Omit<ShapeRecord, 'id' | 'status'>;

/** A detected shape is a duplicate if this share of it lies on shapes that stay. */
const DUPLICATE_SHARE = 1 / 3;
/** One shape stands for another if this share of the other lies on it. */
export const COVERED_SHARE = 0.6;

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

/** The parts in project coordinates, without those on scans that have no pose. */
export function placedParts(project: Project, poses = modelPoses(project)): PartRecord[] {
  return project.parts.flatMap((record) => {
    const pose = poses.get(record.scanId);
    return pose ? [{ ...record, part: transformPart(pose, record.part) }] : [];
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

export function nextModelId({ shapes, parts }: Project): number {
  return 1 + [...shapes, ...parts].reduce((highest, { id }) => Math.max(highest, id), 0);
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
  const [shapes, parts] = [placedShapes(rest, poses), placedParts(rest, poses)];
  const firstId = nextModelId(rest);
  const added = found
    .filter((fit) => {
      const pose = poses.get(fit.scanId);
      if (!pose) return true;
      const placed = { ...fit, shape: transformShape(pose, fit.shape) };
      return shareOn(placed, shapes) < DUPLICATE_SHARE && shareOn(placed, parts) < COVERED_SHARE;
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
  return withModels(project, (record) =>
    record.id === id ? { ...record, ...fit, status: 'fitted' } : record,
  );
}

export function setModelStatus(project: Project, ids: readonly number[], status: ModelStatus): Project {
  const chosen = new Set(ids);
  return withModels(project, (record) =>
    chosen.has(record.id) && record.status !== status ? { ...record, status } : record,
  );
}

export function removeModels(project: Project, ids: readonly number[]): Project {
  const chosen = new Set(ids);
  return withModels(project, (record) => (chosen.has(record.id) ? null : record));
}

/** For a scan whose unit changes: its models were measured at another scale. */
export function withoutModelsOf(project: Project, scanId: number): Project {
  return withModels(project, (record) => (record.scanId === scanId ? null : record));
}

/** For a scan about to be removed. Its models pass to the nearest scan registered with it, or go if there is none. */
export function handOverModels(project: Project, scanId: number): Project {
  const { scans } = standingOf(project);
  const leaving = scans.get(scanId);
  if (!leaving) return project;
  const heirs = [...scans].filter(([id, { group }]) => id !== scanId && group === leaving.group);
  const heirOf = (center: Vector3): { scanId: number; motion: Pose } | undefined => {
    const middle = transformPoint(leaving.poseInGroup, center);
    const [heir] = best(
      heirs,
      ([id, { poseInGroup }]) =>
        -distance(middle, transformPoint(poseInGroup, findScan(project, id)?.station ?? ZERO)),
      1,
    );
    return heir && { scanId: heir[0], motion: compose(invert(heir[1].poseInGroup), leaving.poseInGroup) };
  };
  const shapes = edited(project.shapes, (record) => {
    const heir = record.scanId === scanId && heirOf(ballOf(record.shape).center);
    return heir
      ? { ...record, scanId: heir.scanId, shape: transformShape(heir.motion, record.shape) }
      : record;
  });
  const parts = edited(project.parts, (record) => {
    const heir = record.scanId === scanId && heirOf(ballOfPart(record.part).center);
    return heir ? { ...record, scanId: heir.scanId, part: transformPart(heir.motion, record.part) } : record;
  });
  const isSame = shapes === project.shapes && parts === project.parts;
  return withoutModelsOf(isSame ? project : { ...project, shapes, parts }, scanId);
}

/** Null removes an item. Gives the list itself if nothing changes. */
function edited<Item>(items: readonly Item[], edit: (item: Item) => Item | null): readonly Item[] {
  const changed = items.map(edit);
  return changed.every((item, index) => item === items[index])
    ? items
    : changed.filter((item) => item !== null);
}

/** Null removes a shape, or a part with its constraints. Gives the project itself if nothing changes. */
function withModels(
  project: Project,
  edit: <Record extends ModelRecord>(record: Record) => Record | null,
): Project {
  const [shapes, parts] = [edited(project.shapes, edit), edited(project.parts, edit)];
  if (shapes === project.shapes && parts === project.parts) return project;
  const ids = new Set(parts.map(({ part }) => part.id));
  const constraints = edited(project.constraints, (constraint) =>
    partsInvolved(constraint).every((id) => ids.has(id)) ? constraint : null,
  );
  return keepMarksOf({ ...project, shapes, parts, constraints }, [...ids]);
}
