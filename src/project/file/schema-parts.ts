// What the schemas of a project's parts are built from.
import { z } from 'zod';
import type { Region } from '../../cloud/region.ts';
import type { Pose } from '../../math/pose.ts';
import type { Matrix3 } from '../../math/rotation.ts';
import { cross, distance, dot, length, type Vector3 } from '../../math/vector.ts';

/** A schema for every field, the optional ones too. */
type Fields<Type> = { [Key in keyof Type]-?: z.ZodType<Type[Key]> };

/** Rules out a field that the type lacks, and a schema that would refuse some value of its field. */
type NoStricter<Type, Shape> = {
  [Key in keyof Shape]: Key extends keyof Type
    ? Type[Key] extends z.output<Shape[Key]>
      ? unknown
      : never
    : never;
};

/** The schema of an interface, as in `part<Pose>()({ ... })`. It compiles only while the two agree. */
export function part<Type>(): <Shape extends Fields<Type>>(
  shape: Shape & NoStricter<Type, Shape>,
) => z.ZodType<Type> {
  return (shape) => z.object(shape as z.ZodRawShape) as unknown as z.ZodType<Type>;
}

/** Unlike `z.array` it stops at the first bad item, so millions of them take no time or memory. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<readonly Item[]> {
  return z.custom<unknown[]>(Array.isArray, 'expected a list').transform((values, context) => {
    const items: Item[] = [];
    for (const value of values) {
      const result = item.safeParse(value);
      if (!result.success) {
        const [{ path, message }] = result.error.issues;
        context.addIssue({ code: 'custom', path: [items.length, ...path], message });
        return z.NEVER;
      }
      items.push(result.data);
    }
    return items;
  });
}

export const natural = z.int().min(0);

/** A measured value. JSON turns one that is not finite into null, which must not lock the project. */
export const figure = z
  .number()
  .nullable()
  .transform((value) => value ?? Number.NaN);

export const vector: z.ZodType<Vector3> = z.tuple([z.number(), z.number(), z.number()]);

/** Wide enough for the few decimals with which some files give their poses. */
const ROTATION_TOLERANCE = 0.01;

function isRotation([first, second, third]: Matrix3): boolean {
  const faults = [
    length(first) - 1,
    length(second) - 1,
    dot(first, second),
    distance(cross(first, second), third),
  ];
  return faults.every((fault) => Math.abs(fault) < ROTATION_TOLERANCE);
}

export const rotation: z.ZodType<Matrix3> = z
  .tuple([vector, vector, vector])
  .refine(isRotation, 'expected a rotation');

export const pose = part<Pose>()({ rotation, translation: vector });

export const region = part<Region>()({ center: vector, axes: rotation, halfSides: vector });

/** A square matrix of measured values. */
export function square(size: number): z.ZodType<number[][]> {
  const sized = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> =>
    listOf(item)
      .refine((items) => items.length === size, `expected ${size} items`)
      .transform((items) => [...items]);
  return sized(sized(figure));
}
