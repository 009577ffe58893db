import { best, distinct } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { distance } from '../../math/vector.ts';
import type { Detection } from './examine.ts';
import type { MeasuredSphere } from './target.ts';

/** Three standard deviations, squared: a size that fits a sphere this much worse than its best is not its size. */
const WRONG_SIZE = 9;

/**
 * One size for each sphere of each scan. A distant sphere fits 139 mm as well as 145 mm, but its centre moves
 * with the choice. So it takes the size that suits most of the survey's spheres, unless it clearly has another.
 * `knownRadii` are those of the spheres in scans that were searched earlier.
 */
export function settleSizes(
  scans: readonly (readonly Detection[])[],
  knownRadii: readonly number[] = [],
): MeasuredSphere[][] {
  const overlap = ({ sphere: a }: Detection, { sphere: b }: Detection): boolean =>
    distance(a.center, b.center) < Math.max(a.radius, b.radius);
  const groups = scans.map((detections) => {
    const ranked = best(detections, ({ misfit }) => -misfit);
    return distinct(ranked, overlap).map((leader) =>
      ranked.filter((other) => overlap(leader, other) && other.misfit < leader.misfit + WRONG_SIZE),
    );
  });
  const cost = (radius: number): number =>
    WRONG_SIZE * knownRadii.filter((known) => known !== radius).length +
    sum(
      groups.flat().map((group) => {
        const own = group.find(({ sphere }) => sphere.radius === radius);
        return own ? own.misfit - group[0].misfit : WRONG_SIZE;
      }),
    );
  const costs = new Map(scans.flat().map(({ sphere }) => [sphere.radius, 0]));
  for (const radius of costs.keys()) costs.set(radius, cost(radius));
  return groups.map((own) =>
    own.map((group) => best(group, ({ sphere }) => -(costs.get(sphere.radius) ?? 0))[0].sphere),
  );
}
