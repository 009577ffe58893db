import { nameOf } from '../../shapes/csg/part.ts';
import type { ShapeKind } from '../../shapes/shape.ts';
import type { Project } from '../project.ts';
import { placedParts, placedShapes } from '../shape-edits.ts';
import type { Model } from './model-formats.ts';

export const SHAPE_NAMES: Record<ShapeKind, string> = {
  plane: 'Plane',
  circle: 'Circle',
  sphere: 'Sphere',
  cylinder: 'Cylinder',
  cone: 'Cone',
  torus: 'Elbow',
};

/** The project's shapes and parts, without those on scans that have no pose. */
export function modelToExport(project: Project): Model {
  const shapes = placedShapes(project).map((record) => ({
    ...record,
    name: `${SHAPE_NAMES[record.shape.kind]} ${record.id}`,
  }));
  const parts = placedParts(project).map((record) => ({ ...record, name: nameOf(record.part) }));
  return { name: project.name, shapes, parts };
}
