import { isDeepStrictEqual } from 'node:util';
import { detectShapes } from '../src/features/detection/detect-shapes.ts';
import { fitAtPoint } from '../src/features/detection/fit-at-point.ts';
import { isSameShape } from '../src/features/detection/testing/truth.ts';
import { midpoint, ZERO } from '../src/math/vector.ts';
import type { Shape } from '../src/shapes/shape.ts';
import { surfacesOfFitting } from '../src/simulation/props/piping.ts';
import { plant } from '../src/simulation/sites/plant.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { leastSeconds, type Row } from './measure.ts';

/** Segments and detects, on one thread, three registered scans of the sample plant: a million points in all. */
export async function benchShapes(): Promise<Row[]> {
  const site = plant();
  const survey = simulateSurvey(site, { stations: [0, 1, 2], step: 0.25, mixedPixels: 0.3 });
  const scans = survey.map(({ scan, worldFromScan }) => ({ scan, pose: worldFromScan }));
  const { seconds: detecting, outcome } = await leastSeconds(() => detectShapes(scans), 2);
  const { shapes, points, explained } = outcome;
  const curved = shapes.map(({ shape }) => shape).filter(({ kind }) => kind !== 'plane');
  const isFound = (truth: Shape): boolean => curved.some((shape) => isSameShape(shape, truth));
  const foundOf = (truths: readonly Shape[]): string =>
    `${truths.filter(isFound).length} of ${truths.length}`;
  const ofFittings = site.parts.flatMap(surfacesOfFitting);
  const others = site.shapes.filter((truth) => !ofFittings.some((own) => isDeepStrictEqual(own, truth)));
  const real = curved.filter((shape) => site.shapes.some((truth) => isSameShape(shape, truth)));

  const [tank] = site.shapes.filter((shape) => shape.kind === 'cylinder');
  const [x, y, z] = midpoint(tank.start, tank.end);
  const prepared = scans.map((scan) => ({ ...scan, viewpoint: ZERO }));
  const { seconds: clicking } = await leastSeconds(() =>
    fitAtPoint(prepared, [x, y - tank.radius, z], 'best'),
  );
  return [
    {
      name: `Segment and detect, ${(points / 1e6).toFixed(2)} million points`,
      figure: `${detecting.toFixed(1)} CPU seconds`,
    },
    { name: 'Pipes, elbows and vessels found', figure: foundOf(others) },
    { name: 'Flanges and stubs of fittings found', figure: foundOf(ofFittings) },
    { name: 'Curved shapes reported that are real', figure: `${real.length} of ${curved.length}` },
    { name: 'Points explained', figure: `${((100 * explained) / points).toFixed(1)}%` },
    { name: 'Fit a tank from a click', figure: `${clicking.toFixed(2)} CPU seconds` },
  ];
}
