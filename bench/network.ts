import { median } from '../src/math/statistics.ts';
import { subtract } from '../src/math/vector.ts';
import { EMPTY_PROJECT, type Project } from '../src/project/project.ts';
import { addScan } from '../src/project/scan-edits.ts';
import { standingOf } from '../src/project/standing.ts';
import { isRevealed } from '../src/registration/network/link-roles.ts';
import type { Site } from '../src/simulation/site.ts';
import { buildingExterior } from '../src/simulation/sites/building-exterior.ts';
import { office } from '../src/simulation/sites/office.ts';
import { plant } from '../src/simulation/sites/plant.ts';
import { storey } from '../src/simulation/sites/storey.ts';
import { street } from '../src/simulation/sites/street.ts';
import { type SimulatedScan, simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { withNodePool } from '../workers/node-pool.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { registerProject } from '../workers/register-project.ts';
import { clockSeconds, leastSeconds, type Row } from './measure.ts';
import { shuffledOrder } from './shuffle.ts';

/** Whole surveys, shuffled and nameless: how the work grows, and whether the sigmas match the true errors. */
export async function benchNetwork(pool: WorkerPool): Promise<Row[]> {
  const sites = [
    office(),
    plant(),
    street(),
    buildingExterior(1, { stations: 8 }),
    buildingExterior(2, { stations: 24 }),
  ];
  const rows: Row[] = [];
  const ratios: number[] = [];
  for (const site of sites) {
    const scans = shuffledSurvey(site);
    const { seconds, outcome: project } = await leastSeconds(() => register(pool, scans), 1, clockSeconds);
    const placed = [...standingOf(project).scans].filter(([, { verdict }]) => verdict === 'confident');
    const errors = placed.slice(1).flatMap(([id, { pose, sigma }]) => {
      if (!pose || !sigma) return [];
      const error = subtract(pose.translation, trueTransform(scans[id], scans[0]).translation);
      ratios.push(...error.map((part, axis) => Math.abs(part) / sigma.position[axis]));
      return 1000 * Math.hypot(...error);
    });
    const searches = project.links.filter((link) => !isRevealed(link)).length;
    rows.push({
      name: `${site.name}, ${scans.length} stations`,
      figure: `${seconds.toFixed(0)} s; ${placed.length} confident, worst ${Math.max(...errors).toFixed(1)} mm; ${searches} searched and ${project.links.length - searches} revealed links`,
    });
  }
  const within = (sigmas: number): string =>
    `${((100 * ratios.filter((ratio) => ratio < sigmas).length) / ratios.length).toFixed(0)}%`;
  return [
    ...rows,
    await compareWorkers(),
    {
      name: `True error over sigma, ${ratios.length} coordinates (ideal: 0.67; 95%, 100%)`,
      figure: `median ${median(ratios).toFixed(2)}; ${within(2)} under 2, ${within(3)} under 3`,
    },
  ];
}

async function compareWorkers(): Promise<Row> {
  const scans = shuffledSurvey(storey(1, { stations: 6 }));
  const linksBy = async (workers: number): Promise<string> =>
    JSON.stringify((await withNodePool((own) => register(own, scans), workers)).links);
  return {
    name: `Storey, ${scans.length} stations, by one worker and by two`,
    figure: (await linksBy(1)) === (await linksBy(2)) ? 'identical to the last bit' : 'DIFFERENT',
  };
}

function shuffledSurvey(site: Site): SimulatedScan[] {
  const stations = shuffledOrder(site.stations.length);
  return simulateSurvey(site, { stations, step: 0.3, tilt: 1, mixedPixels: 0.3, passersBy: 1 });
}

function register(pool: WorkerPool, scans: readonly SimulatedScan[]): Promise<Project> {
  const listed = scans.reduce(
    (project, { scan }, id) =>
      addScan(project, { id, scan: { ...scan, name: 'scan' }, fileName: null, warnings: [] }),
    EMPTY_PROJECT,
  );
  return registerProject(pool, listed, ({ id }) => scans[id].scan);
}
