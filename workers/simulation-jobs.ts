import type { Scan } from '../src/cloud/scan.ts';
import type { Progress } from '../src/math/progress.ts';
import { simulateSample } from '../src/simulation/simulate-sample.ts';

export const simulationJobs = {
  simulateSample: ({ id }: { id: string }, progress: Progress): Scan[] =>
    simulateSample(id, progress).map(({ scan }) => scan),
};
