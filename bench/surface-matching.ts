import { prepareScan } from '../src/features/prepare-scan.ts';
import { compose, shift } from '../src/math/pose.ts';
import { distance } from '../src/math/vector.ts';
import { matchSurfaces } from '../src/registration/surface-matching/match-surfaces.ts';
import { ELEMENTS, type MatchingOptions } from '../src/registration/surface-matching/matching-settings.ts';
import { symmetricRoom } from '../src/simulation/sites/symmetric-room.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { leastSeconds, type Row } from './measure.ts';

/** The first row of Akca and Gruen's table 1, from a start 5 cm off. The scans are prepared beforehand. */
export async function benchSurfaceMatching(): Promise<Row[]> {
  const [first, second] = simulateSurvey(symmetricRoom(), { stations: [0, 1], step: 0.12 });
  const pair = { source: prepareScan(second.scan), target: prepareScan(first.scan) };
  const truth = trueTransform(second, first);
  const start = compose(shift([0.03, -0.03, 0.027]), truth);
  const cases: [string, MatchingOptions][] = [
    ['LS3D as by default', {}],
    ['LS3D on automatic subpatches', { subpatches: 'automatic' }],
    ...ELEMENTS.map((element): [string, MatchingOptions] => [
      `LS3D, ${element} elements (the paper: 13.3 s)`,
      { element, pointsPerScan: 52_000 },
    ]),
  ];
  const rows: Row[] = [];
  for (const [name, matching] of cases) {
    const { seconds, outcome } = await leastSeconds(() => matchSurfaces({ ...pair, matching }, start));
    if (!outcome) throw new Error(`${name} found no match.`);
    const { observations, iterations } = outcome.precision;
    const error = 1000 * distance(outcome.pose.translation, truth.translation);
    const sizes = `${observations} against ${pair.target.detail.length / 3} points`;
    rows.push({
      name,
      figure: `${seconds.toFixed(2)} CPU s; ${sizes}, ${iterations} iterations, off by ${error.toFixed(2)} mm`,
    });
  }
  return rows;
}
