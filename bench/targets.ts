import { findTargets } from '../src/features/targets/find-targets.ts';
import type { ScanTargets } from '../src/features/targets/target.ts';
import { transformPoint } from '../src/math/pose.ts';
import { distance } from '../src/math/vector.ts';
import { findLayouts } from '../src/registration/matchers/spheres/layouts.ts';
import { workshop } from '../src/simulation/sites/workshop.ts';
import { type SimulatedScan, simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { searchForTargets } from '../workers/search-for-targets.ts';
import { clockSeconds, leastSeconds, millions, type Row } from './measure.ts';

/** The sizes of the paper's two finest scans. */
const POINTS = [6.5e6, 3.4e6];
/** The shares of those at which the growth of the time is measured. */
const SHARES = [1 / 16, 1 / 4, 1];
const RUNS = 3;

/** Finds and matches the targets of two gridded scans: on one thread, and by the clock on `pool` if there is one. */
export async function benchTargets(pool?: WorkerPool): Promise<Row[]> {
  const settings = { radius: workshop().targetRadius };
  const rows: Row[] = [];
  for (const share of SHARES) {
    const stations = POINTS.map((points, station) => scanWith(share * points, station));
    const scans = stations.map(({ scan }) => scan);
    const name = `Find and match targets in ${scans.map(({ count }) => millions(count)).join(' and ')} million points`;
    const alone = await leastSeconds(() => match(stations, findTargets(scans, settings)), RUNS);
    const each = (1e9 * alone.seconds) / (scans[0].count + scans[1].count);
    rows.push({
      name,
      figure: `${alone.seconds.toFixed(2)} CPU s, ${each.toFixed(0)} ns a point; ${alone.outcome}`,
    });
    if (!pool || share < 1) continue;
    const shared = await leastSeconds(
      async () => match(stations, await searchForTargets(pool, scans, settings)),
      RUNS,
      clockSeconds,
    );
    rows.push({ name: `The same on ${pool.size} workers`, figure: `${shared.seconds.toFixed(2)} s` });
  }
  return rows;
}

function scanWith(points: number, station: number): SimulatedScan {
  const view = { sweep: 360, lowestElevation: -40, highestElevation: 50 };
  // The windows return nothing for about a fiftieth of the shots.
  const step = Math.sqrt((0.98 * view.sweep * (view.highestElevation - view.lowestElevation)) / points);
  return simulateSurvey(workshop(), { ...view, step, stations: [station] })[0];
}

function match([first, second]: readonly SimulatedScan[], [target, source]: readonly ScanTargets[]): string {
  const [layout] = findLayouts({ source, target });
  if (!layout) return 'no match';
  const error = distance(
    transformPoint(layout.transform, [0, 0, 0]),
    trueTransform(second, first).translation,
  );
  return `${layout.pairs.length} common targets, station off by ${(1000 * error).toFixed(1)} mm`;
}
