import { Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { findLink, pairKey, type ScanRecord } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { useActivity } from '../state/activities.ts';
import { placeAgainst } from '../state/link-work.ts';
import { useProject } from '../state/store.ts';

interface PlaceAgainstProps {
  readonly scan: ScanRecord;
  readonly primary?: boolean;
  /** Offers first the scans that it has no link with. */
  readonly adding?: boolean;
}

/** Lets the user choose the scan that this one is placed against. Placed scans come first, likeliest on top. */
export function PlaceAgainst({ scan, primary, adding }: PlaceAgainstProps): ReactNode {
  const project = useProject();
  const promise = ({ id }: ScanRecord): number => {
    const link = findLink(project, { from: scan.id, to: id });
    const placed = standingOf(project).scans.get(id)?.pose ? 1 : 0;
    return placed + (adding && !link ? 2 : (link?.candidates[0]?.score ?? 0));
  };
  const others = project.scans.filter((other) => other !== scan).sort((a, b) => promise(b) - promise(a));
  const [chosenId, choose] = useState<number | null>(null);
  const pair = { from: scan.id, to: (others.find(({ id }) => id === chosenId) ?? others[0]).id };
  const matching = useActivity('link', pairKey(pair));
  return (
    <>
      <SelectField
        label="Place against"
        value={pair.to}
        options={others.map(({ id, name }) => [id, name])}
        onChange={choose}
      />
      {matching ? (
        <ActivityRow activity={matching} />
      ) : (
        <button
          type="button"
          className={primary ? 'button primary' : 'button plain'}
          onClick={() => placeAgainst(pair)}
        >
          <Link2 size={15} />
          {findLink(project, pair) ? 'Open this pair' : 'Link these scans'}
        </button>
      )}
    </>
  );
}
