import { objectsOf } from '../../../features/detection/scan-objects.ts';
import { best } from '../../../math/selection.ts';
import { distinctPoses, isOriented, type ScanPair } from '../../frames.ts';
import type { Matcher } from '../matcher.ts';
import { worthOf } from './agreement.ts';
import { figureOf } from './figures.ts';
import { type Layout, ObjectSearch } from './search.ts';

const MOST_REFINED = 200;
/** Only a site of many identical parts comes near this. */
const MOST_HYPOTHESES = 30_000;

export function searchOf(pair: ScanPair): ObjectSearch {
  const [sources, targets] = [pair.source, pair.target].map((scan) =>
    objectsOf(scan).map((object) => figureOf(object, isOriented(pair))),
  );
  return new ObjectSearch(sources, targets);
}

/** Distinct poses by the Indirect method, those at which most objects correspond first. */
export function findLayouts(pair: ScanPair, search: ObjectSearch): Layout[] {
  const rough: Layout[] = [];
  for (const layouts of search.hypotheses()) if (rough.push(...layouts) > MOST_HYPOTHESES) break;
  const leading = (layouts: readonly Layout[]): Layout[] =>
    distinctPoses(
      pair,
      best(layouts, ({ matches }) => worthOf(matches)),
      MOST_REFINED,
    );
  return leading(leading(rough).map((layout) => search.refine(layout)));
}

/** Rabbani's chapter 6: the correspondences among planes, cylinders, spheres, cones and tori. */
export const objectsMatcher: Matcher = {
  needs: 'enough pipes, vessels or planes to fix a position',
  propose: (source, target) =>
    findLayouts({ source, target }, searchOf({ source, target })).map(({ pose }) => pose),
};
