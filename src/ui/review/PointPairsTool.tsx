import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { transformPoint } from '../../math/pose.ts';
import { distance } from '../../math/vector.ts';
import { formatLength } from '../../project/format.ts';
import { scanToPickOn } from '../../project/link-edits.ts';
import type { PickedPair } from '../../project/project.ts';
import { FEWEST_POINT_PAIRS, REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Segmented } from '../controls/Fields.tsx';
import { ScanName } from '../controls/ScanName.tsx';
import { completePairs } from '../state/link-tools.ts';
import { editLink } from '../state/link-work.ts';
import type { Review } from '../state/review.ts';
import { useWorkbench } from '../state/store.ts';

export function PointPairsTool({ review }: { review: Review }): ReactNode {
  const { link, source, target, transform } = review;
  const apart = useWorkbench((state) => state.apart);
  const next = scanToPickOn(link) === link.from ? source : target;
  const remove = (pair: PickedPair): void =>
    editLink('Remove point pair', link, (old) => ({
      ...old,
      pickedPairs: old.pickedPairs.filter((other) => other !== pair),
    }));
  const rows = link.pickedPairs.map((pair, index) => ({ pair, number: index + 1 }));

  return (
    <>
      <p className="muted">
        Click the same spot in both scans, at {FEWEST_POINT_PAIRS} or more places that lie far apart and not
        in a line.
      </p>
      <Segmented
        label="Layout while picking"
        value={apart}
        options={[
          [true, 'Scans apart'],
          [false, 'Together'],
        ]}
        onChange={(chosen) => useWorkbench.setState({ apart: chosen })}
      />
      <p className="prompt" role="status">
        Pick point {completePairs(link).length + 1} on <ScanName scan={next.record} />
      </p>
      {rows.length > 0 && (
        <ul aria-label="Point pairs">
          {rows.map(({ pair, number }) => (
            <li key={number} className="picked-pair">
              <span>Pair {number}</span>
              <span className="muted">
                {pair.target
                  ? `${formatLength(distance(transformPoint(transform, pair.source), pair.target))} apart`
                  : 'Half picked'}
              </span>
              <button
                type="button"
                className="button icon"
                aria-label={`Remove pair ${number}`}
                onClick={() => remove(pair)}
              >
                <X size={14} />
              </button>
            </li>
          ))}
        </ul>
      )}
      <ActionButton look={apart ? 'primary' : 'plain'} action={REVIEW_ACTIONS.alignPairs} />
    </>
  );
}
