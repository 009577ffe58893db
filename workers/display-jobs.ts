import { transfer } from 'comlink';
import type { Scan } from '../src/cloud/scan.ts';
import { chunksTouching } from '../src/cloud/whole-scan.ts';
import type { Detail, DisplayCloud } from '../src/ui/viewport/cloud/display-cloud.ts';
import { DetailMaker, type DetailRequest } from '../src/ui/viewport/cloud/make-details.ts';
import { makeSketch, OverviewMaker } from '../src/ui/viewport/cloud/make-display-cloud.ts';
import { reviewJobs } from './review-jobs.ts';
import { chunksOf } from './scan-points.ts';

export const displayJobs = {
  ...reviewJobs,

  /** From the points that are in memory. */
  sketch: ({ scan, limit }: { scan: Scan; limit: number }): DisplayCloud => makeSketch(scan, limit),

  /** Reads all the points, so that the tree knows where each of them is. */
  async display({ scan, limit }: { scan: Scan; limit: number }): Promise<DisplayCloud> {
    const maker = new OverviewMaker(scan, { limit });
    for await (const chunk of chunksOf(scan)) maker.add(chunk);
    return maker.finish();
  },

  async details(input: {
    scan: Scan;
    cloud: DisplayCloud;
    requests: readonly DetailRequest[];
  }): Promise<Detail[]> {
    const maker = new DetailMaker(input.cloud, input.requests);
    const chunks = chunksTouching(input.scan, (low, high) => maker.meets(low, high));
    for await (const chunk of chunksOf(input.scan, chunks)) maker.add(chunk);
    const details = maker.finish();
    // Copying them would hold up the page.
    const arrays = details.flatMap((detail) => Object.values(detail).filter(ArrayBuffer.isView));
    return transfer(
      details,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  },
};
