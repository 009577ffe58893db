import { z } from 'zod';
import { isInputError } from '../../cloud/input-error.ts';
import { checkKind } from '../../shapes/csg/check-kind.ts';
import { describeConstraint } from '../../shapes/csg/constraints.ts';
import { kindSchema } from '../../shapes/csg/kind-schema.ts';
import { type Constraint, type Part, type PartSigma, RELATIONS } from '../../shapes/csg/part.ts';
import { EVIDENCE, MODEL_STATUSES, type PartRecord, type Project } from '../project.ts';
import { listOf, natural, part, pose, vector } from './schema-parts.ts';

/** What the check finds wrong, if anything. */
function complaintOf(check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}

export const checkedKind = kindSchema.transform((kind, context) => {
  const message = complaintOf(() => checkKind(kind));
  if (!message) return kind;
  context.addIssue({ code: 'custom', message });
  return z.NEVER;
});

const name = z.string();

const storedPart = part<Part>()({
  id: name,
  name: name.optional(),
  kind: checkedKind,
  pose,
  dimensions: z.record(name, z.number()),
  locks: listOf(name),
}).refine(
  ({ kind, dimensions }) => kind.dimensions.every((dimension) => Object.hasOwn(dimensions, dimension.name)),
  'expected a value for each dimension',
);

const spread = z.number().nullable();
const spreads: z.ZodType<PartSigma['position']> = z.tuple([spread, spread, spread]);

export const partRecord = part<PartRecord>()({
  id: natural,
  scanId: natural,
  status: z.enum(MODEL_STATUSES),
  part: storedPart,
  sigma: part<PartSigma>()({ dimensions: z.record(name, spread), position: spreads, orientation: spreads }),
  points: natural,
  rms: z.number().min(0),
  fittedTo: z.enum(EVIDENCE).nullable(),
  limits: listOf(name).default([]),
});

const relation = z.enum(RELATIONS);
const dimension = z.object({ part: name, dimension: name });
const point = z.object({ part: name.nullable(), port: name.optional() });
const axis = z.object({ part: name.nullable(), axis: name });
const port = z.object({ part: name, port: name });
const limit = z.union([z.number(), z.string()]).optional();

export const constraint: z.ZodType<Constraint> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('parameter'),
    id: name,
    first: dimension,
    relation,
    second: dimension.optional(),
    factor: z.number().optional(),
    offset: z.number().optional(),
  }),
  z.object({ type: z.literal('rotation'), id: name, first: axis, second: axis, relation, angle: z.number() }),
  z.object({
    type: z.literal('translation'),
    id: name,
    first: point,
    second: point,
    along: listOf(name),
    offset: vector.optional(),
  }),
  z.object({
    type: z.literal('bounded-translation'),
    id: name,
    first: point,
    second: point,
    axis: name,
    min: limit,
    max: limit,
  }),
  z.object({ type: z.literal('connection'), id: name, first: port, second: port }),
]);

export function partsContradiction({ scans, shapes, parts, constraints }: Project): string | undefined {
  if (parts.some(({ scanId }) => !scans.some(({ id }) => id === scanId)))
    return 'a part belongs to none of its scans';
  if (new Set([...shapes, ...parts].map(({ id }) => id)).size < shapes.length + parts.length)
    return 'a part has the id of another model';
  if (parts.some((record) => record.part.id !== `${record.id}`)) return 'a part has two different ids';
  if (new Set(constraints.map(({ id }) => id)).size < constraints.length)
    return 'two constraints have the same id';
  const all = parts.map((record) => record.part);
  return constraints.some((each) => complaintOf(() => describeConstraint(each, all)))
    ? 'a constraint does not suit its parts'
    : undefined;
}
