import { z } from 'zod';
import type {
  Candidate,
  LineFit,
  LinkTargets,
  PairResult,
  Precision,
  SurfaceSolution,
  TargetMatch,
} from '../../registration/link.ts';
import type { PickedPair, ProjectLink } from '../project.ts';
import { figure, listOf, natural, part, pose, vector } from './schema-parts.ts';

const candidate = part<Candidate>()({
  transform: pose,
  method: z.string(),
  overlap: figure,
  conflict: figure,
  score: figure,
});

function sixOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return listOf(item)
    .refine((items) => items.length === 6, 'expected six items')
    .transform((items) => [...items]);
}

const precision = part<Precision>()({
  rms: figure,
  sigmaNaught: figure,
  observations: figure,
  iterations: figure,
  covariance: sixOf(sixOf(figure)).nullable(),
  pivot: vector,
});

const lineFit = part<LineFit>()({ matchingLines: natural, planeDistance: z.number().nullable() });

const targetMatch = part<TargetMatch>()({
  sourceId: natural,
  targetId: natural,
  residual: vector,
  used: z.boolean(),
});

const linkTargets = part<LinkTargets>()({
  matches: listOf(targetMatch),
  surfaces: part<SurfaceSolution>()({ transform: pose, precision, firm: z.boolean() }).nullable(),
  needed: natural,
  warnings: listOf(z.string()),
});

const pickedPair = part<PickedPair>()({ source: vector, target: vector.nullable() });

export const linkSchema = part<ProjectLink>()({
  from: natural,
  to: natural,
  verdict: z.enum(['confident', 'ambiguous', 'unplaced']),
  reason: z.string(),
  candidates: listOf(candidate),
  precision: precision.nullable(),
  fit: part<NonNullable<PairResult['fit']>>()({ before: lineFit, after: lineFit }).optional(),
  targets: linkTargets.optional(),
  decision: z.enum(['automatic', 'adjusted', 'accepted', 'rejected']),
  pickedPairs: listOf(pickedPair).default([]),
});
