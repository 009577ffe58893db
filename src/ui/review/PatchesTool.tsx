import type { ReactNode } from 'react';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Segmented } from '../controls/Fields.tsx';
import { Note } from '../controls/Sections.tsx';
import { drawnPatchesOf } from '../stage/region-scene.ts';
import { useIsRunning } from '../state/activities.ts';
import { isRefinable, setSubpatches } from '../state/refining.ts';
import type { Review } from '../state/review.ts';
import { useWorkbench } from '../state/store.ts';
import { DrawButton, Exclusions, RegionList } from './Regions.tsx';

type Area = 'all' | 'automatic' | 'drawn';

const MEANINGS: Record<Area, string> = {
  all: 'All the shared surface is matched.',
  automatic: 'A few patches are matched, chosen to hold the scan in every direction.',
  drawn: 'Only your patches are matched. Draw three or more, far apart and facing different ways.',
};

/** Where the surfaces of a link are matched. */
export function PatchesTool({ review }: { review: Review }): ReactNode {
  const { project, link, source, target } = review;
  const { subpatches = project.settings.matching.patches ? 'automatic' : 'all' } = link;
  const area = typeof subpatches === 'object' ? 'drawn' : subpatches;
  const drawn = drawnPatchesOf(link);
  const solving = useIsRunning('link');
  const isBehind = drawn.length > 0 && drawn.length !== link.precision?.details?.subpatches.length;
  const chooseArea = (chosen: Area): void => {
    if (chosen !== area) setSubpatches('Choose patches', link, chosen === 'drawn' ? [] : chosen);
    useWorkbench.setState({ drawing: chosen === 'drawn' ? 'patch' : null });
  };
  return (
    <>
      <Segmented
        label="Where to match"
        value={area}
        options={[
          ['all', 'All'],
          ['automatic', 'Automatic'],
          ['drawn', 'Drawn'],
        ]}
        onChange={chooseArea}
      />
      <p className="muted">{MEANINGS[area]}</p>
      {area === 'drawn' && <DrawButton subject="patch" text="Draw patches" />}
      <RegionList
        noun="Patch"
        label="Patches"
        regions={drawn}
        onRemove={(patch) =>
          setSubpatches(
            'Remove patch',
            link,
            drawn.filter((other) => other !== patch),
          )
        }
      />
      {!isRefinable(link) ? (
        <Note>Snap the scan into place first. It will be matched on what you choose here.</Note>
      ) : (
        isBehind &&
        !solving && (
          <Note warning>
            These patches do not hold the scan yet, so it keeps its last pose and figures. Draw another, on a
            surface that faces a different way.
          </Note>
        )
      )}
      <h3 className="caption">Leave out what moved</h3>
      {[source, target].map(({ record }) => (
        <Exclusions key={record.id} scan={record} text={`Exclude from ${record.name}`} />
      ))}
      <ActionButton action={REVIEW_ACTIONS.refineAgain} />
    </>
  );
}
