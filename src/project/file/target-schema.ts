import { z } from 'zod';
import type { ScanTargets, Target, TargetSearch } from '../../features/targets/target.ts';
import type { TargetParameters, TargetSettings } from '../../features/targets/target-settings.ts';
import type { ControlPoint, Spot } from '../../registration/network/survey.ts';
import { figure, listOf, natural, part, vector } from './schema-parts.ts';

const positive = z.number().positive();

const target = part<Target>()({
  id: natural,
  name: z.string(),
  center: vector,
  radius: positive,
  points: natural,
  rms: figure,
  covariance: z.tuple([vector, vector, vector]).readonly(),
  sigma: figure,
  range: z.number().nullable(),
  beyondReliableRange: z.boolean(),
});

const tuning = z.object({
  innerClearance: z.number(),
  outerClearance: z.number(),
  clearanceInFront: z.number(),
  clearanceBehind: z.number(),
  noiseMultiple: z.number(),
  leastPoints: z.number(),
  leastFill: z.number(),
  distanceTolerance: z.number(),
});

const search = part<TargetSearch>()({
  parameters: part<TargetParameters>()({ ...tuning.shape, radius: positive }),
  reliableRange: figure,
});

export const scanTargets = part<ScanTargets>()({
  spheres: listOf(target),
  searches: listOf(search),
  notes: listOf(z.string()),
  distanceTolerance: z.number().optional(),
  knownDistances: listOf(z.number()).optional(),
});

export const targetSettings = part<TargetSettings>()({
  ...tuning.partial().shape,
  radius: z.union([positive, z.literal('common')]),
  knownDistances: listOf(z.number()).optional(),
});

export const controlPoint = part<ControlPoint>()({
  name: z.string(),
  position: vector,
  sigma: z.number().min(0),
  isCheck: z.boolean(),
  picked: part<Spot>()({ scanId: natural, point: vector }).nullable(),
});
