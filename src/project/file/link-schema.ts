import { z } from 'zod';
import type {
  Candidate,
  Footing,
  LineFit,
  LinkObjects,
  LinkTargets,
  PairResult,
  Precision,
  SurfaceSolution,
  TargetMatch,
} from '../../registration/link.ts';
import type {
  Histogram,
  Iteration,
  MatchDetails,
} from '../../registration/surface-matching/match-details.ts';
import { PARAMETERS } from '../../registration/surface-matching/matching-settings.ts';
import type { PickedPair, ProjectLink } from '../project.ts';
import { figure, listOf, natural, part, pose, region, square, vector } from './schema-parts.ts';

const candidate = part<Candidate>()({
  transform: pose,
  method: z.string(),
  overlap: figure,
  conflict: figure,
  score: figure,
});

const details = part<MatchDetails>()({
  spread: z.number().positive(),
  scale: figure,
  parameterCovariance: square(PARAMETERS.length).nullable(),
  history: listOf(part<Iteration>()({ moved: figure, scatter: figure })),
  histogram: part<Histogram>()({ binWidth: figure, counts: listOf(natural), total: natural }),
  subpatches: listOf(region),
});

const precision = part<Precision>()({
  rms: figure,
  sigmaNaught: figure,
  observations: figure,
  iterations: figure,
  covariance: square(6).nullable(),
  pivot: vector,
  details: details.optional(),
});

const lineFit = part<LineFit>()({ matchingLines: natural, planeDistance: z.number().nullable() });

const targetMatch = part<TargetMatch>()({
  sourceId: natural,
  targetId: natural,
  residual: vector,
  used: z.boolean(),
});

const surfaces = part<SurfaceSolution>()({ transform: pose, precision, firm: z.boolean() }).nullable();

const linkTargets = part<LinkTargets>()({
  matches: listOf(targetMatch),
  surfaces,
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
  objects: part<LinkObjects>()({ common: natural, surfaces, joint: z.boolean() }).optional(),
  footing: part<Footing>()({
    centre: vector,
    resolution: figure,
    sound: z.boolean(),
    firm: z.boolean().optional(),
  }).optional(),
  decision: z.enum(['automatic', 'adjusted', 'accepted', 'rejected']),
  pickedPairs: listOf(pickedPair).default([]),
  locked: z.boolean().optional(),
  subpatches: z.union([z.enum(['all', 'automatic']), listOf(region)]).optional(),
});
