import type { ShapeKind } from '../../shapes/shape.ts';
import type { Project } from '../project.ts';
import { placedShapes } from '../shape-edits.ts';
import type { Model } from './model-formats.ts';

export const SHAPE_NAMES: Record<ShapeKind, string> = {
  plane: 'Plane',
  circle: 'Circle',
  sphere: 'Sphere',
  cylinder: 'Cylinder',
  cone: 'Cone',
  torus: 'Elbow',
};

/** The project's shapes, without those on scans that have no pose, and parts given in project coordinates. */
export function modelOf(project: Project, parts: Model['parts'] = []): Model {
  const shapes = placedShapes(project).map((record) => ({
    ...record,
    name: `${SHAPE_NAMES[record.shape.kind]} ${record.id}`,
  }));
  return { name: project.name, shapes, parts };
}
