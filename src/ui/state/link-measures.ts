// Live measures of the link under review, at whatever pose is on the screen.

import { invert, type Pose } from '../../math/pose.ts';
import type { Assessment } from '../../registration/link.ts';
import type { OutlineMatches } from '../../registration/outline.ts';
import { quickPool } from './pool.ts';
import type { Review, ReviewedScan } from './review.ts';
import { outlines, preparedScans } from './scan-data.ts';
import { type Answer, useLatest } from './use-latest.ts';

function useMeasure<Value>(
  label: string,
  review: Review | undefined,
  transform: Pose | undefined,
  measure: (review: Review, transform: Pose) => Promise<Value>,
): Answer<Value> | undefined {
  return useLatest(
    review &&
      transform && {
        label,
        subject: preparedScans.keyOf(review.project, review.source.record, review.target.record),
        key: JSON.stringify(transform),
        ask: () => measure(review, transform),
      },
  );
}

/** Like the hooks below, measures nothing while the transform is undefined. */
export function useAssessment(
  review: Review | undefined,
  at: Pose | undefined,
): Answer<Assessment> | undefined {
  return useMeasure('Measuring the overlap', review, at, ({ source, target }, transform) =>
    quickPool.run('assess', { source: source.prepared, target: target.prepared, transform }),
  );
}

export function useOutlineMatches(
  review: Review | undefined,
  at: Pose | undefined,
): OutlineMatches | undefined {
  return useMeasure('Matching lines', review, at, async ({ project, source, target }, transform) => {
    const found = await Promise.all([
      outlines.load(project, source.record),
      outlines.load(project, target.record),
    ]);
    return quickPool.run('compareOutlines', {
      source: source.prepared,
      target: target.prepared,
      transform,
      outlines: found,
    });
  })?.value;
}

/** The class of each displayed point: the source's, then the target's. */
export function usePointClasses(review: Review | undefined, at: Pose | undefined): Uint8Array[] | undefined {
  const classify = (scan: ReviewedScan, other: ReviewedScan, transform: Pose): Promise<Uint8Array> =>
    quickPool.run('classifyPoints', {
      source: scan.prepared,
      target: other.prepared,
      transform,
      positions: scan.cloud.positions,
    });
  return useMeasure('Colouring conflicts', review, at, ({ source, target }, transform) =>
    Promise.all([classify(source, target, transform), classify(target, source, invert(transform))]),
  )?.value;
}
