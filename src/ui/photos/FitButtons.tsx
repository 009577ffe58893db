import type { ReactNode } from 'react';
import type { Evidence } from '../../project/project.ts';
import { PART_FIT, refitPart } from '../model/refit-part.ts';
import { useIsRunning } from '../state/activities.ts';

const EVIDENCE: readonly (readonly [Evidence, string])[] = [
  ['points', 'Points'],
  ['photos', 'Photos'],
  ['both', 'Both'],
];

export function FitButtons({ partId }: { partId: number }): ReactNode {
  const fitting = useIsRunning(PART_FIT.kind, PART_FIT.subject);
  return (
    <fieldset className="photo-fit" aria-label="Fit to" aria-busy={fitting}>
      <span className="muted">Fit to</span>
      {EVIDENCE.map(([use, name]) => (
        <button
          key={use}
          type="button"
          className={use === 'both' ? 'button primary' : 'button plain'}
          onClick={() => fitting || void refitPart(partId, { use, label: `Fit to ${use}` })}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}
