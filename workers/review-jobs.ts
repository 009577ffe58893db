import type { PreparedScan } from '../src/features/prepare-scan.ts';
import type { Progress } from '../src/math/progress.ts';
import { refineAgain } from '../src/registration/corrections/refine-again.ts';
import type { ScanPair } from '../src/registration/frames.ts';
import type { PairResult } from '../src/registration/link.ts';
import { type Neighbour, scanDistances } from '../src/registration/scan-distances.ts';
import { withPointsIfNeeded } from './pair-points.ts';

export const reviewJobs = {
  refineAgain: (input: ScanPair & { link: PairResult }): Promise<PairResult> =>
    withPointsIfNeeded(input, (pair) => refineAgain(pair, input.link)),

  scanDistances: (
    input: { scan: PreparedScan; neighbours: readonly Neighbour[]; positions: Float32Array },
    progress: Progress,
  ): Float32Array => scanDistances(input.scan, input.neighbours, input.positions, progress),
};
