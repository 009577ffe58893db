import { z } from 'zod';
import type { Dimension, Formula, PartKind, Port } from './part.ts';
import { OPERATIONS, type Solid } from './solid.ts';

const name = z.string().trim().min(1).max(80);
const formula = z.union([z.number(), z.string()], 'expected a number or a formula');
const triple = z.tuple([formula, formula, formula], 'expected three numbers or formulas');
const named = { name: name.optional() };
const straight = { ...named, start: triple, axis: triple, length: formula };

/** Bounds on what one part may ask of a fit. */
const MOST = { dimensions: 24, children: 32, ports: 16, rules: 48, alternatives: 4, depth: 6 };

const leaves = [
  z.strictObject({
    type: z.literal('box'),
    ...named,
    center: triple,
    sides: triple,
    xAxis: triple.optional(),
    yAxis: triple.optional(),
  }),
  z.strictObject({ type: z.literal('sphere'), ...named, center: triple, radius: formula }),
  z.strictObject({ type: z.literal('cylinder'), ...straight, radius: formula }),
  z.strictObject({ type: z.literal('cone'), ...straight, startRadius: formula, endRadius: formula }),
  z.strictObject({
    type: z.literal('torus'),
    ...named,
    center: triple,
    axis: triple,
    arcStart: triple,
    arc: formula,
    majorRadius: formula,
    minorRadius: formula,
  }),
] as const;

function solid(depth: number): z.ZodType<Solid<Formula>> {
  if (depth === 0)
    return z.discriminatedUnion('type', leaves, `a tree may be ${MOST.depth} operations deep at most`);
  const children = z
    .array(solid(depth - 1))
    .min(2)
    .max(MOST.children);
  return z.discriminatedUnion(
    'type',
    [...leaves, z.strictObject({ type: z.enum(OPERATIONS), ...named, children })],
    `expected a solid whose type is box, sphere, cylinder, cone, torus, ${OPERATIONS.join(', ')}`,
  );
}

const dimension: z.ZodType<Dimension> = z
  .strictObject({
    name: name.regex(/^[a-z]\w*$/i, 'expected a letter, then letters, digits or _'),
    label: name.optional(),
    unit: z.enum(['length', 'angle']).optional(),
    typical: z.number(),
    alternatives: z.array(z.number()).max(MOST.alternatives).optional(),
    min: z.number().optional(),
    max: z.number().optional(),
  })
  .transform((entry) => ({ ...entry, label: entry.label ?? entry.name }));

const port: z.ZodType<Port<Formula>> = z.strictObject({
  name,
  position: triple,
  direction: triple,
  radius: formula,
});

/** The form of an entry. `checkKind` tests whether it makes sense. */
export const kindSchema: z.ZodType<PartKind> = z.strictObject({
  id: name.regex(/^[a-z][a-z\d-]*$/, 'expected small letters, digits and hyphens'),
  name,
  dimensions: z.array(dimension).min(1).max(MOST.dimensions),
  solid: solid(MOST.depth),
  ports: z.array(port).max(MOST.ports).optional(),
  rules: z.array(z.string()).max(MOST.rules).optional(),
});
