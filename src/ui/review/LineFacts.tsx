import type { ReactNode } from 'react';
import { formatCount, formatLength } from '../../project/format.ts';
import { Facts, Note, Section } from '../controls/Sections.tsx';
import { useDerived } from '../state/derived.ts';
import { useOutlineMatches } from '../state/link-measures.ts';
import type { Review } from '../state/review.ts';
import { outlines } from '../state/scan-data.ts';

function planeDistance(metres: number | null): string {
  return metres === null ? '–' : formatLength(metres);
}

/** How well the two scans' lines, circles and planes agree. */
export function LineFacts({ review }: { review: Review }): ReactNode {
  const { project, link, source, target, transform } = review;
  const records = [source.record, target.record];
  const found = useDerived(outlines, project, [[source.record], [target.record]]);
  const matches = useOutlineMatches(review, transform);
  const bare = records.filter(
    (_, side) => found[side]?.lines.length === 0 && found[side].circles.length === 0,
  );
  const hasCircles = found.every((outline) => outline?.circles.length);
  const { fit } = link;
  if (bare.length > 0) {
    return (
      <Section title="Lines and circles">
        <Note>
          No straight or round edges were found in {bare.map(({ name }) => name).join(' or ')}, as is usual
          for terrain, plants and sculpture. Judge this link by its overlap and conflict.
        </Note>
      </Section>
    );
  }
  return (
    <Section title="Lines and circles">
      {fit && (
        <table className="table" aria-label="Fit before and after refinement">
          <thead>
            <tr>
              <th>Refinement</th>
              <th>Before</th>
              <th>After</th>
            </tr>
          </thead>
          <tbody>
            <tr>
              <td>Matching lines</td>
              <td>{formatCount(fit.before.matchingLines)}</td>
              <td>{formatCount(fit.after.matchingLines)}</td>
            </tr>
            <tr>
              <td>Mean plane distance</td>
              <td>{planeDistance(fit.before.planeDistance)}</td>
              <td>{planeDistance(fit.after.planeDistance)}</td>
            </tr>
          </tbody>
        </table>
      )}
      <Facts
        facts={{
          'Matching lines': !fit && matches && formatCount(matches.lines.length),
          'Mean plane distance': !fit && matches && planeDistance(matches.planeDistance),
          'Matching circles': hasCircles && matches && formatCount(matches.circles.length),
        }}
      />
    </Section>
  );
}
