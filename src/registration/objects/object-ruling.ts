// The verdict where objects place a scan and no surface need be shared.
import type { Pose } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { best, distinct } from '../../math/selection.ts';
import { quantile } from '../../math/statistics.ts';
import { distance, length, subtract } from '../../math/vector.ts';
import { distinctPoses, isOriented, isSameAnswer, resolutionOf, type ScanPair } from '../frames.ts';
import { LEAST_DECIDING, refutes } from '../judge/duel.ts';
import { Hearing } from '../judge/evidence.ts';
import { type Contender, FINAL, propose } from '../judge/shortlist.ts';
import { describeDifference } from '../judge/wording.ts';
import { worthOf } from '../matchers/objects/agreement.ts';
import { type Figure, heldPart, isRound, type Match, SIGMAS } from '../matchers/objects/figures.ts';
import { loosestSigma } from '../matchers/objects/indirect-method.ts';
import type { Layout, ObjectSearch } from '../matchers/objects/search.ts';
import { conflictsBeyond } from '../targets/claims.ts';
import type { Decision } from '../targets/target-trial.ts';

/** A pose, with what the surfaces say of it and the objects that meet at it. */
export interface ObjectClaim extends Contender, Layout {}

/** As for targets. */
const MOST_CHANCE = 1e-3;
export const USUAL_CONFLICT = 0.04;
const LEAST_ROUND = 3;
/** A rival needs this share of the champion's objects. More alone prove little: a rack's next bay has nearly all. */
const RIVAL_SHARE = 0.5;
const MOST_HEARD = 24;
/** Without viewpoints nothing can contradict a pose, so this share of one scan's round objects must match. */
const UNORIENTED_SHARE = 0.5;

export function hearLayout(hearing: Hearing, layout: Layout, method = 'objects'): ObjectClaim {
  return { ...propose(layout.pose, method), ...hearing.gather(layout.pose, FINAL.samples), ...layout };
}

/** Whether the objects leave no motion free. */
export function isHeld(pair: ScanPair, matches: readonly Match[], pose: Pose): boolean {
  return SIGMAS * loosestSigma(matches, pose) < Math.max(resolutionOf(pair), pair.source.radius / 50);
}

export function isRuledOut(claim: ObjectClaim): boolean {
  return conflictsBeyond(claim, USUAL_CONFLICT);
}

export function countRound({ matches }: Layout): number {
  return matches.filter(({ source }) => isRound(source)).length;
}

/** Null if round objects give no credible pose. `others` are poses that the surfaces suggested. */
export function ruleOnObjects(
  pair: ScanPair,
  search: ObjectSearch,
  layouts: readonly Layout[],
  others: readonly { readonly pose: Pose; readonly method: string }[],
): Decision | null {
  const hearing = new Hearing(pair);
  const possible = layouts.filter((layout) => countRound(layout) > 0 && !hearing.isAbsurd(layout.pose));
  const ranked = best(possible, (layout) => countRound(layout) + worthOf(layout.matches));
  if (!ranked.some((layout) => countRound(layout) >= LEAST_ROUND)) return null;
  const claims: ObjectClaim[] = [];
  let champion: ObjectClaim | undefined;
  let unheard: Layout | undefined;
  for (const layout of ranked) {
    if (champion ? !isRival(layout, champion) : countRound(layout) < LEAST_ROUND) continue;
    if (claims.length === MOST_HEARD) unheard ??= layout;
    else {
      const claim = hearLayout(hearing, layout);
      claims.push(claim);
      if (!champion && !isRuledOut(claim)) champion = claim;
    }
  }
  if (!champion) return null;
  const leader = champion;
  const suggested = others.map(({ pose, method }) => hearLayout(hearing, search.layoutAt(pose), method));
  const rivals = [...claims, ...suggested].filter(({ pose }) => !isSameAnswer(pair, pose, leader.pose));
  const equals = rivals.filter(
    (rival) => !isBeaten(rival, leader) && (isRival(rival, leader) || refutes(rival, leader)),
  );
  const finalists = distinctPoses(pair, [leader, ...equals, ...rivals]);
  const agree = `${countRound(leader)} pipes and vessels agree`;
  const doubt = (reason: string): Decision => ({ verdict: 'ambiguous', reason, hearing, finalists });

  const equal = equals[0] ?? unheard;
  if (equal)
    return doubt(
      `${agree}, but they repeat: ${describeDifference(pair, leader.pose, equal.pose)} suits them too.`,
    );
  if (!isHeldTwice(pair, search, leader))
    return doubt(
      `${agree}, but one direction hangs on a single object, which may not be the same in both scans.`,
    );
  const tried = layouts.filter((layout) => countRound(layout) >= 2).length;
  if (tried * chanceOf(search, leader) > MOST_CHANCE)
    return doubt(`${agree}, but so few could do so by chance. Check the position.`);
  const fewest = Math.min(
    ...[search.sources, search.targets].map((figures) => figures.filter(isRound).length),
  );
  if (!isOriented(pair) && countRound(leader) < UNORIENTED_SHARE * fewest)
    return doubt(
      `${agree}, but most do not, and without the scanners' positions nothing can check this one.`,
    );
  const reason = `${agree} and hold the scan in every direction, and no other position suits them.`;
  return { verdict: 'confident', reason, hearing, finalists };
}

function isRival(rival: Layout, champion: Layout): boolean {
  return countRound(rival) >= RIVAL_SHARE * countRound(champion);
}

/** Whether one of the scanners saw through far more of the other scan at the rival's pose. */
function isBeaten(rival: ObjectClaim, champion: ObjectClaim): boolean {
  return rival.conflicting > 3 * champion.conflicting + 2 * LEAST_DECIDING;
}

/** Whether the pose still holds without any one object. The ground is known for what it is, and needs no second. */
function isHeldTwice(pair: ScanPair, { sources, targets }: ObjectSearch, { matches, pose }: Layout): boolean {
  const [source, target] = [sources, targets].map(
    (figures) =>
      best(
        figures.filter((figure) => !isRound(figure)),
        ({ extent }) => extent,
      )[0],
  );
  return matches.every(
    (left) =>
      (left.source === source && left.target === target) ||
      isHeld(
        pair,
        matches.filter((match) => match !== left),
        pose,
      ),
  );
}

/**
 * How likely the round objects beyond the two that give the pose are to meet partners by chance. Pipes run along
 * the site's axes and at common heights, so each is taken to coincide in one coordinate only, and the rest in two.
 */
function chanceOf(search: ObjectSearch, { matches }: Layout): number {
  const round = search.targets.filter(isRound);
  const centre = meanOf(round.map(({ point }) => point));
  const width =
    2 *
    quantile(
      round.map(({ point }) => distance(point, centre)),
      0.75,
    );
  const separate = distinct(
    best(
      matches.filter(({ source }) => isRound(source)),
      ({ source }) => source.extent,
    ),
    (a, b) => isOneFitting(a.target, b.target),
  );
  const chances = separate.map(({ source, target }) => {
    const window = SIGMAS * Math.hypot(source.sigma, target.sigma);
    return Math.min(
      1,
      search.lookalikesOf(source) * ((2 * window) / width) ** (source.free.length > 0 ? 1 : 2),
    );
  });
  return best(chances, (chance) => chance)
    .slice(2)
    .reduce((product, chance) => product * chance, 1);
}

/** A tank and its roof, two stretches of a pipe, or a pipe and its elbow, agree together or not at all. */
function isOneFitting(a: Figure, b: Figure): boolean {
  return [
    [a, b],
    [b, a],
  ].some(([pipe, other]) => {
    if (pipe.kind !== 'cylinder') return false;
    const offAxis = length(heldPart(pipe, subtract(other.point, pipe.point)));
    return Math.abs(offAxis - (other.kind === 'torus' ? other.extent : 0)) < pipe.sizes[0].value / 2;
  });
}
