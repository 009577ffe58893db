import { prepareScan } from '../src/features/prepare-scan.ts';
import type { Method } from '../src/registration/methods.ts';
import { registerPair } from '../src/registration/register-pair.ts';
import type { Site } from '../src/simulation/site.ts';
import { buildingExterior } from '../src/simulation/sites/building-exterior.ts';
import { corridor } from '../src/simulation/sites/corridor.ts';
import { forest } from '../src/simulation/sites/forest.ts';
import { hall } from '../src/simulation/sites/hall.ts';
import { office } from '../src/simulation/sites/office.ts';
import { plant } from '../src/simulation/sites/plant.ts';
import { quarry } from '../src/simulation/sites/quarry.ts';
import { silo } from '../src/simulation/sites/silo.ts';
import { skewedRoom } from '../src/simulation/sites/skewed-room.ts';
import { street } from '../src/simulation/sites/street.ts';
import { symmetricRoom } from '../src/simulation/sites/symmetric-room.ts';
import { tunnel } from '../src/simulation/sites/tunnel.ts';
import { warehouse } from '../src/simulation/sites/warehouse.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { leastSeconds, millions, poseError, type Row } from './measure.ts';

const SITES = [
  office,
  corridor,
  symmetricRoom,
  skewedRoom,
  hall,
  warehouse,
  buildingExterior,
  street,
  plant,
  silo,
  tunnel,
  quarry,
  forest,
];
const SCANNER = { stations: [0, 1], step: 0.27, tilt: 2, mixedPixels: 0.3, passersBy: 1 };

/** Two stations of every simulated site, on one thread, and a hall by its circles alone. */
export async function benchPairs(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const site of SITES) rows.push(await registerSite(site(), 'auto'));
  const circles = await registerSite(hall(), 'circles');
  return [...rows, { ...circles, name: `${circles.name}, by circles (the paper: 1 to 58 min)` }];
}

async function registerSite(site: Site, method: Method): Promise<Row> {
  const [first, second] = simulateSurvey(site, SCANNER);
  const prepared = await leastSeconds(
    () => ({ source: prepareScan(second.scan), target: prepareScan(first.scan) }),
    1,
  );
  const { seconds, outcome } = await leastSeconds(
    () => registerPair(prepared.outcome, { method, refine: true }),
    1,
  );
  const truth = trueTransform(second, first);
  const [found] = outcome.candidates;
  const error = found ? `, ${poseError(found.transform, truth)}` : '';
  return {
    name: `${site.name}, 2 x ${millions(first.scan.count)} million points`,
    figure: `${prepared.seconds.toFixed(1)} + ${seconds.toFixed(1)} CPU s to prepare and match; ${outcome.verdict}${error}`,
  };
}
