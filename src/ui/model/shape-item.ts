import type { Pose } from '../../math/pose.ts';
import { addScaled, type Vector3 } from '../../math/vector.ts';
import { SHAPE_NAMES } from '../../project/model-export/model-of-project.ts';
import type { ShapeRecord } from '../../project/project.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { ballOf } from '../../shapes/bounding-ball.ts';
import { cutOf } from '../../shapes/cross-section.ts';
import { meshOf } from '../../shapes/mesh.ts';
import { nearestPipeSize } from '../../shapes/pipe-sizes.ts';
import type { Shape, ShapeKind } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { type Family, keptGeometry, type ModelItem } from './model-item.ts';
import { dimensionsOf, lengthOf, sizeOf } from './shape-words.ts';

/** Planes fill most of the picture, so theirs is the quietest colour. */
export const SHAPE_FAMILIES: Record<ShapeKind, Family> = {
  plane: { name: SHAPE_NAMES.plane, plural: 'Planes', color: '#6f86b8' },
  cylinder: { name: SHAPE_NAMES.cylinder, plural: 'Cylinders', color: '#35c9a0' },
  torus: { name: SHAPE_NAMES.torus, plural: 'Elbows', color: '#f0e45a' },
  cone: { name: SHAPE_NAMES.cone, plural: 'Cones', color: '#e08cc0' },
  sphere: { name: SHAPE_NAMES.sphere, plural: 'Spheres', color: '#f0704a' },
  circle: { name: SHAPE_NAMES.circle, plural: 'Circles', color: '#b8e6e0' },
};

const geometryOf = keptGeometry<Shape>((stored, pose) => {
  const shape = transformShape(pose, stored);
  const ball = ballOf(shape);
  return {
    surface: shape,
    mesh: meshOf(shape),
    ball,
    distance: distanceTo(shape),
    cutAt: (share: number, up: Vector3) => cutOf(shape, share, up),
    scannedFrom: shape.kind === 'plane' ? addScaled(shape.point, shape.normal, ball.radius) : undefined,
  };
});

/** `pose` is that of the shape's scan. */
export function shapeItem(record: ShapeRecord, pose: Pose): ModelItem {
  const { id, scanId, status, points, rms, coverage, shape } = record;
  const family = SHAPE_FAMILIES[shape.kind];
  const geometry = geometryOf(shape, pose);
  return {
    id,
    scanId,
    status,
    points,
    rms,
    coverage,
    name: `${family.name} ${id}`,
    family,
    geometry,
    size: sizeOf(record),
    length: lengthOf(shape),
    pipe: nearestPipeSize(shape),
    dimensions: (up) => dimensionsOf({ ...record, shape: geometry.surface }, up),
  };
}
