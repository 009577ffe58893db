// What an adjustment of scans and shapes together does to the project's shapes, and what it moved.
import { dot, length, scale, ZERO } from '../math/vector.ts';
import { boundShape } from '../shapes/extent.ts';
import { meshOf } from '../shapes/mesh.ts';
import { primitiveOf } from '../shapes/primitive.ts';
import type { FittedShape } from '../shapes/shape.ts';
import { poseChange } from './extent.ts';
import type { Project, ScanRecord, ShapeRecord } from './project.ts';
import { anchor, isSameSurface, modelPoses, placedShapes } from './shape-edits.ts';
import { standingOf } from './standing.ts';

export interface ScanMove {
  readonly scan: ScanRecord;
  /** Metres at the station, and radians. */
  readonly shift: number;
  readonly turn: number;
  /** Of the station's position in space; null where it is unknown. */
  readonly sigmaBefore: number | null;
  readonly sigmaAfter: number | null;
}

export interface Adjustment {
  readonly project: Project;
  /** What was done, in whole sentences. */
  readonly text: string;
  readonly scans: readonly ScanMove[];
  readonly shapes: readonly { readonly before: ShapeRecord; readonly after: ShapeRecord }[];
}

/**
 * Gives the project the adjusted links. Each shape that is one of the adjusted `objects`, which are in the new
 * project coordinates, takes its dimensions and sigmas. The others move with their scans.
 */
export function withAdjustment(
  before: Project,
  links: Project['links'],
  objects: readonly FittedShape[],
  text: string,
): Adjustment {
  if (links === before.links) return { project: before, text, scans: [], shapes: [] };
  const moved = { ...before, links };
  const poses = modelPoses(moved);
  const placed = new Map(placedShapes(moved, poses).map((record) => [record.id, record]));
  const changes = before.shapes.map((record) => {
    const [own, pose] = [placed.get(record.id), poses.get(record.scanId)];
    const joint =
      own && objects.find((object) => object.shape.kind === own.shape.kind && isSameSurface(own, object));
    return {
      before: record,
      after: joint && pose ? { ...record, ...anchor(onSurfaceOf(joint, own), record.scanId, pose) } : record,
    };
  });
  const project = { ...moved, shapes: changes.map(({ after }) => after) };
  const scans = before.scans.flatMap((scan): ScanMove[] => {
    const [old, now] = [before, project].map((state) => standingOf(state).scans.get(scan.id));
    if (!old?.pose || !now?.pose) return [];
    const [sigmaBefore, sigmaAfter] = [old, now].map(({ sigma }) => sigma && length(sigma.position));
    const change = poseChange({ middle: scan.station ?? ZERO, radius: 0 }, old.pose, now.pose);
    return [{ scan, ...change, sigmaBefore, sigmaAfter }];
  });
  return { project, text, scans, shapes: changes.filter((change) => change.after !== change.before) };
}

/** The adjustment uses a sample of the points, so the shape keeps its own extent, side and support. */
function onSurfaceOf(joint: FittedShape, own: FittedShape): FittedShape {
  const surface = primitiveOf(joint.shape);
  const isTurned = surface.kind === 'plane' && dot(surface.axis, primitiveOf(own.shape).axis) < 0;
  const { origin, positions } = meshOf(own.shape);
  const vertices = Float64Array.from(positions, (offset, entry) => origin[entry % 3] + offset);
  const shape = boundShape({ ...surface, axis: scale(surface.axis, isTurned ? -1 : 1) }, vertices);
  return { ...own, shape, sigma: joint.sigma };
}
