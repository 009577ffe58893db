import type { Scan } from '../src/cloud/scan.ts';
import type { Detail, DisplayCloud } from '../src/ui/viewport/cloud/display-cloud.ts';
import { DetailMaker, type DetailRequest } from '../src/ui/viewport/cloud/make-details.ts';
import { makeDisplayCloud, makeSketch } from '../src/ui/viewport/cloud/make-display-cloud.ts';
import { reviewJobs } from './review-jobs.ts';

export const displayJobs = {
  ...reviewJobs,

  /** From the points that are in memory. */
  sketch: ({ scan, limit }: { scan: Scan; limit: number }): DisplayCloud => makeSketch(scan, limit),

  display: ({ scan, limit }: { scan: Scan; limit: number }): DisplayCloud =>
    makeDisplayCloud(scan, { limit }),

  details(input: { scan: Scan; cloud: DisplayCloud; requests: readonly DetailRequest[] }): Detail[] {
    const maker = new DetailMaker(input.cloud, input.requests);
    maker.add(input.scan);
    return maker.finish();
  },
};
