import { InputError } from '../cloud/input-error.ts';
import type { Progress } from '../math/progress.ts';
import type { SampleId } from './sample-sites.ts';
import type { Site } from './site.ts';
import { corridor } from './sites/corridor.ts';
import { hall } from './sites/hall.ts';
import { office } from './sites/office.ts';
import { plant } from './sites/plant.ts';
import { symmetricRoom } from './sites/symmetric-room.ts';
import { workshop } from './sites/workshop.ts';
import { type SimulatedScan, type SurveyOptions, simulateSurvey } from './survey.ts';

const SAMPLES: Record<SampleId, { site: () => Site; options: SurveyOptions }> = {
  office: { site: office, options: { stations: [0, 1, 2], step: 0.4 } },
  'symmetric-room': { site: symmetricRoom, options: { stations: [0, 1], step: 0.4 } },
  corridor: { site: corridor, options: { stations: [0, 1], step: 0.4 } },
  hall: { site: hall, options: { stations: [0, 1], step: 0.3 } },
  targets: { site: workshop, options: {} },
  plant: { site: plant, options: { stations: [0, 1, 2], step: 0.3 } },
};

/** The scans of a sample site, with their truth. */
export function simulateSample(id: string, progress?: Progress): SimulatedScan[] {
  if (!Object.hasOwn(SAMPLES, id)) {
    throw new InputError(`There is no sample site "${id}". Choose from ${Object.keys(SAMPLES).join(', ')}.`);
  }
  const { site, options } = SAMPLES[id as SampleId];
  return simulateSurvey(site(), options, progress);
}
