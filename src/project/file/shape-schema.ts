import { z } from 'zod';
import { distance, length } from '../../math/vector.ts';
import type { Circle, Cone, Cylinder, Plane, Shape, ShapeSigma, Sphere, Torus } from '../../shapes/shape.ts';
import { MODEL_STATUSES, type ShapeRecord } from '../project.ts';
import { listOf, natural, part, vector } from './schema-parts.ts';

const size = z.number().min(0);
const radius = z.number().positive();
const direction = vector.refine((value) => Math.abs(length(value) - 1) < 0.02, 'expected a unit vector');

const KINDS = {
  plane: part<Plane>()({
    kind: z.literal('plane'),
    point: vector,
    normal: direction,
    outline: listOf(vector),
  }),
  circle: part<Circle>()({ kind: z.literal('circle'), center: vector, normal: direction, radius }),
  sphere: part<Sphere>()({ kind: z.literal('sphere'), center: vector, radius }),
  cylinder: part<Cylinder>()({ kind: z.literal('cylinder'), start: vector, end: vector, radius }).refine(
    ({ start, end }) => distance(start, end) > 0,
    'expected two different ends',
  ),
  cone: part<Cone>()({
    kind: z.literal('cone'),
    apex: vector,
    axis: direction,
    halfAngle: size.max(90),
    start: vector,
    end: vector,
    startRadius: size,
    endRadius: size,
  }),
  torus: part<Torus>()({
    kind: z.literal('torus'),
    center: vector,
    axis: direction,
    majorRadius: size,
    minorRadius: radius,
    arcStart: direction,
    arc: size.max(360),
  }),
};

/** `part` hides that these are objects, which a union must know to name the field that is wrong. */
const shape = z.discriminatedUnion(
  'kind',
  Object.values(KINDS) as unknown as [z.ZodObject],
) as unknown as z.ZodType<Shape>;

const spread = z.number().nullish();

const sigma = part<ShapeSigma>()({
  center: vector.nullish(),
  apex: vector.nullish(),
  point: spread,
  start: spread,
  end: spread,
  normal: spread,
  axis: spread,
  radius: spread,
  halfAngle: spread,
  majorRadius: spread,
  minorRadius: spread,
});

export const shapeRecord = part<ShapeRecord>()({
  id: natural,
  scanId: natural,
  status: z.enum(MODEL_STATUSES),
  shape,
  sigma,
  points: natural,
  rms: size,
  coverage: z.number().nullable(),
});
