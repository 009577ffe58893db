import type { Pose } from '../../../math/pose.ts';
import { meanOf } from '../../../math/rigid-fit.ts';
import { rotate } from '../../../math/rotation.ts';
import { best, distinct } from '../../../math/selection.ts';
import { addScaled, cross, dot, length, scale, subtract, type Vector3, ZERO } from '../../../math/vector.ts';
import {
  type Aligned,
  alignedPairs,
  alikePairs,
  matchesAt,
  meetingPairs,
  misfitOf,
  type Play,
} from './agreement.ts';
import { type BaseMatch, basesOf, matchBase } from './bases.ts';
import { beside, type Figure, heldPart, isRound, LEAST_SINE, type Match, SIGMAS } from './figures.ts';
import { solveIndirectly } from './indirect-method.ts';

/** A pose, and the objects that correspond at it. */
export interface Layout {
  readonly pose: Pose;
  readonly matches: readonly Match[];
}

/** How many of each scan's largest objects may take part: in a base, as its partners, and in the count. */
const POOLS = {
  base: { round: 18, flat: 10 },
  partners: { round: 80, flat: 20 },
  counted: { round: 150, flat: 60 },
};
/** Where walls are square to each other, any two match hundreds. A base with no more than this tries all partners. */
const FEW_MATCHES = 8;
const STOPS_PER_LINE = 3;
/** Rabbani 6.3.5 starts with the kinds that constrain most. */
const STRENGTHS = ['sphere', 'plane', 'cylinder', 'cone', 'torus'];

function poolOf(figures: readonly Figure[], { round, flat }: typeof POOLS.base): Figure[] {
  const area = ({ kind, extent, sizes }: Figure): number =>
    kind === 'cylinder' ? extent * sizes[0].value : extent * extent;
  const chosen = [
    ...best(figures.filter(isRound), area, round),
    ...best(
      figures.filter((figure) => !isRound(figure)),
      area,
      flat,
    ),
  ];
  return best(chosen, ({ kind }) => STRENGTHS.indexOf(kind));
}

/** The correspondences that the two scans' objects allow. */
export class ObjectSearch {
  private readonly alike: ReadonlyMap<Figure, readonly Figure[]>;

  constructor(
    readonly sources: readonly Figure[],
    readonly targets: readonly Figure[],
  ) {
    this.alike = alikePairs(poolOf(sources, POOLS.counted), poolOf(targets, POOLS.counted));
  }

  /** For each match of a base, the rough poses that it leads to. */
  *hypotheses(): Generator<Layout[]> {
    const [largest, all] = [POOLS.partners, POOLS.counted].map((pool) => poolOf(this.targets, pool));
    for (const base of basesOf(poolOf(this.sources, POOLS.base))) {
      const play: Play = {
        centre: meanOf(base.figures.map(({ point }) => point)),
        shift: SIGMAS * Math.hypot(...base.figures.map(({ sigma }) => sigma)),
        turn: base.slack,
      };
      const amongLargest = [...matchBase(base, largest)];
      for (const match of amongLargest.length > FEW_MATCHES ? amongLargest : matchBase(base, all)) {
        const { rotation } = match;
        const aligned = alignedPairs(this.alike, rotation, play);
        const { start, line } = translationOf(match);
        yield (line ? stopsAlong(aligned, start, line, play.shift) : [start]).map((translation) => ({
          pose: { rotation, translation },
          matches: meetingPairs(aligned, translation),
        }));
      }
    }
  }

  layoutAt(pose: Pose, play?: Play): Layout {
    return { pose, matches: matchesAt(this.alike, pose, play) };
  }

  /** Solves the pose from all its matches, and matches again with less play each time. */
  refine(rough: Layout): Layout {
    let layout = rough;
    for (const sigmas of [SIGMAS, 0, 0]) {
      if (layout.matches.length < 2) break;
      const shift = sigmas * Math.max(...layout.matches.map(({ source }) => source.sigma));
      layout = this.layoutAt(solveIndirectly(layout.matches, layout.pose), { centre: ZERO, shift, turn: 0 });
    }
    return layout;
  }

  /** How many of the target's objects one of the source's could be taken for. */
  lookalikesOf(source: Figure): number {
    return this.alike.get(source)?.length ?? 0;
  }
}

/** What a base fixes of the translation. Two planes, or two pipes side by side, leave a `line` open. */
function translationOf({ rotation, matches }: BaseMatch): { start: Vector3; line: Vector3 | null } {
  const fixed: Vector3[] = [];
  let start = ZERO;
  for (const { source, target } of matches) {
    const offset = subtract(target.point, rotate(rotation, source.point));
    for (const direction of best(target.held, (held) => length(beside(held, fixed)))) {
      const rest = beside(direction, fixed);
      const sine = length(rest);
      if (sine < LEAST_SINE) continue;
      start = addScaled(start, rest, dot(direction, subtract(offset, start)) / sine ** 2);
      fixed.push(scale(rest, 1 / sine));
    }
  }
  return { start, line: fixed.length === 2 ? cross(fixed[0], fixed[1]) : null };
}

/** The third match (eqs. 6.10 to 6.12). Each that is possible votes for a place on the line. */
function stopsAlong(aligned: readonly Aligned[], start: Vector3, line: Vector3, window: number): Vector3[] {
  const places: number[] = [];
  for (const pair of aligned) {
    const resisted = heldPart(pair.target, line);
    const squaredSine = dot(resisted, resisted);
    if (squaredSine < LEAST_SINE ** 2) continue;
    const place = dot(resisted, subtract(pair.offset, start)) / squaredSine;
    if (misfitOf(pair, addScaled(start, line, place)) < 1) places.push(place);
  }
  places.sort((a, b) => a - b);
  let [low, high] = [0, 0];
  const votes = places.map((place) => {
    while (places[low] < place - 2 * window) low++;
    while (places[high] <= place + 2 * window) high++;
    return { place: places[(low + high - 1) >> 1], count: high - low };
  });
  const stops = distinct(
    best(votes, ({ count }) => count),
    (a, b) => Math.abs(a.place - b.place) < 2 * window,
    STOPS_PER_LINE,
  );
  return stops.map(({ place }) => addScaled(start, line, place));
}
