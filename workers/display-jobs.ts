import type { Scan } from '../src/cloud/scan.ts';
import type { Progress } from '../src/math/progress.ts';
import type { DisplayCloud } from '../src/ui/viewport/cloud/display-cloud.ts';
import { makeDisplayCloud } from '../src/ui/viewport/cloud/make-display-cloud.ts';
import { reviewJobs } from './review-jobs.ts';

export const displayJobs = {
  ...reviewJobs,

  /** `limit` lowers the number of points kept, for surveys of very many scans. */
  display: ({ scan, limit }: { scan: Scan; limit?: number }, progress: Progress): DisplayCloud =>
    makeDisplayCloud(scan, progress, limit),
};
