import { detectShapes } from '../src/features/detection/detect-shapes.ts';
import { fitAtPoint } from '../src/features/detection/fit-at-point.ts';
import { isSameShape } from '../src/features/detection/testing/truth.ts';
import { midpoint, ZERO } from '../src/math/vector.ts';
import { plant } from '../src/simulation/sites/plant.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';

function cpuSeconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Segments and detects, on one thread, three registered scans of the sample plant: a million points in all. */
export function benchShapes(): { name: string; figure: string }[] {
  const site = plant();
  const survey = simulateSurvey(site, { stations: [0, 1, 2], step: 0.25, mixedPixels: 0.3 });
  const scans = survey.map(({ scan, worldFromScan }) => ({ scan, pose: worldFromScan }));
  const { shapes, points, explained } = detectShapes(scans);
  const curved = shapes.map(({ shape }) => shape).filter(({ kind }) => kind !== 'plane');
  const found = site.shapes.filter((truth) => curved.some((shape) => isSameShape(shape, truth)));
  const real = curved.filter((shape) => site.shapes.some((truth) => isSameShape(shape, truth)));

  const [tank] = site.shapes.filter((shape) => shape.kind === 'cylinder');
  const [x, y, z] = midpoint(tank.start, tank.end);
  const prepared = scans.map((scan) => ({ ...scan, viewpoint: ZERO }));
  const detecting = cpuSeconds(() => detectShapes(scans));
  const clicking = cpuSeconds(() => fitAtPoint(prepared, [x, y - tank.radius, z], 'best'));
  return [
    {
      name: `Segment and detect, ${(points / 1e6).toFixed(2)} million points`,
      figure: `${detecting.toFixed(1)} CPU seconds`,
    },
    { name: 'Curved shapes found', figure: `${found.length} of ${site.shapes.length}` },
    { name: 'Curved shapes reported that are real', figure: `${real.length} of ${curved.length}` },
    { name: 'Points explained', figure: `${((100 * explained) / points).toFixed(1)}%` },
    { name: 'Fit a tank from a click', figure: `${clicking.toFixed(2)} CPU seconds` },
  ];
}
