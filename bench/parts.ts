import { findPart } from '../src/features/parts/find-part.ts';
import { CATALOGUE } from '../src/shapes/csg/catalogue.ts';
import { fitParts } from '../src/shapes/csg/fit-parts.ts';
import { DISTANCES, type FittedPart, type Part, type PartFailure } from '../src/shapes/csg/part.ts';
import { movePart } from '../src/shapes/csg/placed-part.ts';
import { pointsOn, somePart } from '../src/shapes/csg/testing/sampled-parts.ts';
import { leastSeconds, type Row } from './measure.ts';

const NOISE = 0.002;

function figureOf(seconds: number, fit: FittedPart | PartFailure, truth: Part): string {
  if (!fit.part) return fit.reason;
  const errors = Object.entries(truth.dimensions).map(([name, value]) =>
    Math.abs(fit.part.dimensions[name] - value),
  );
  const [rms, worst] = [fit.rms, Math.max(...errors)].map((metres) => (1000 * metres).toFixed(2));
  return `${seconds.toFixed(2)} CPU seconds, RMS ${rms} mm, largest error of a dimension ${worst} mm`;
}

/** The flanged tee of Rabbani's table 4.3: 300 mm long, with 1,600 points and 2 mm of noise. */
export async function benchParts(): Promise<Row[]> {
  const tee = somePart('flanged-tee', {
    pipeRadius: 0.05,
    flangeRadius: 0.08,
    flangeThickness: 0.02,
    runLength: 0.3,
    branchLength: 0.15,
    branchPosition: 0.15,
  });
  const points = pointsOn(tee, { count: 1600, noise: NOISE });
  // Every parameter starts 3 mm off.
  const start = movePart(
    tee,
    Array.from({ length: 12 }, (_, index) => (index % 2 ? 0.003 : -0.003)),
    0.2,
  );
  const rows: Row[] = [];
  for (const distance of DISTANCES) {
    const { seconds, outcome } = await leastSeconds(() => fitParts({ parts: [start], points, distance }));
    const fit = outcome.parts ? outcome.parts[0] : { part: null, reason: outcome.reason };
    rows.push({
      name: `Flanged tee, 1,600 points with 2 mm noise, ${distance} distance`,
      figure: figureOf(seconds, fit, tee),
    });
  }
  const found = await leastSeconds(() => findPart(points, [tee.kind]));
  const suggested = await leastSeconds(() => findPart(points, CATALOGUE), 1);
  return [
    ...rows,
    { name: 'The same with no start values', figure: figureOf(found.seconds, found.outcome, tee) },
    {
      name: `The same, choosing among ${CATALOGUE.length} kinds`,
      figure: `${suggested.seconds.toFixed(1)} CPU seconds, ${suggested.outcome.part?.kind.name ?? 'none'}`,
    },
  ];
}
