import { findObjects } from '../src/features/detection/scan-objects.ts';
import { prepareScan } from '../src/features/prepare-scan.ts';
import type { Progress } from '../src/math/progress.ts';
import { beginPair } from '../src/registration/register-pair.ts';
import { office } from '../src/simulation/sites/office.ts';
import { simulateSurvey } from '../src/simulation/survey.ts';
import { cpuSeconds, millions, type Row } from './measure.ts';

const RUNS = 3;

/** Every stage of a pair, by the name that the progress bar gives it. A thorough search runs all the matchers. */
export function benchStages(): Row[] {
  const scans = simulateSurvey(office(), { stations: [0, 1], step: 0.2 }).map(({ scan }) => scan);
  const [target, source] = scans.map((scan) => prepareScan(scan));
  const pair = { source, target };
  const usual = timeStages((progress) => beginPair(pair, { method: 'auto', refine: true }, progress));
  const thorough = timeStages((progress) => beginPair(pair, { method: 'thorough', refine: false }, progress));
  const stages = [
    ...timeStages((progress) => prepareScan(scans[0], undefined, progress)),
    ...usual,
    ...[...thorough]
      .filter(([stage]) => !usual.has(stage))
      .map(([stage, seconds]) => [`${stage}, thoroughly`, seconds] as const),
    ...timeStages((progress) => {
      progress(0, "Finding a scan's objects");
      findObjects(target);
    }),
  ];
  return stages.map(([stage, seconds], index) => ({
    name: index === 0 ? `${stage}, in a scan of ${millions(scans[0].count)} million points` : stage,
    figure: `${(1000 * seconds).toFixed(0)} CPU ms`,
  }));
}

/** The least time of each stage. */
function timeStages(work: (progress: Progress) => void): Map<string, number> {
  const least = new Map<string, number>();
  for (let run = 0; run < RUNS; run++) {
    let [stage, since] = ['', 0];
    const progress: Progress = (_, next) => {
      if (next === stage) return;
      const now = cpuSeconds();
      if (stage) least.set(stage, Math.min(now - since, least.get(stage) ?? Number.POSITIVE_INFINITY));
      [stage, since] = [next, now];
    };
    work(progress);
    progress(1, '');
  }
  return least;
}
