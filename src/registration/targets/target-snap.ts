import { compose, type Pose, shift } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { angleBetweenRotations } from '../../math/rotation.ts';
import { best } from '../../math/selection.ts';
import { DEGREE, length, scale } from '../../math/vector.ts';
import { fromStored, resolutionOf, toStored } from '../frames.ts';
import { refutes } from '../judge/duel.ts';
import type { Hearing } from '../judge/evidence.ts';
import { type Contender, FINAL, propose } from '../judge/shortlist.ts';
import { findLayouts } from '../matchers/spheres/layouts.ts';
import { hearClaim, isContradicted } from './claims.ts';
import { pairsAtPose, residualOf, type TargetSets } from './target-pairs.ts';

/** How far off a pose set by hand may be: in surfel sizes, as for the surfaces, and in angle. */
const REACH = { surfels: 16, angle: 20 * DEGREE };
/** One or two targets may move the scan only where the surfaces fit about as well. */
const AS_GOOD = 0.8;
const MOST_MOVES = 3;

/** The pose near `start` at which the targets meet; `drawn`, which the surfaces gave, if there is none. */
export function drawOntoTargets(
  hearing: Hearing,
  sets: TargetSets,
  start: Pose,
  drawn: Contender,
): Contender {
  const { pair } = hearing;
  const reach = REACH.surfels * resolutionOf(pair);
  const given = toStored(pair, start);
  const near = findLayouts(sets).filter(
    ({ pairs, transform }) =>
      angleBetweenRotations(transform.rotation, given.rotation) < REACH.angle &&
      pairs.some((common) => length(residualOf(common, given)) < reach),
  );
  const [nearest] = best(
    near,
    ({ pairs }) => -length(meanOf(pairs.map((common) => residualOf(common, given)))),
  );
  if (nearest) {
    const claim = hearClaim(hearing, sets, propose(fromStored(pair, nearest.transform), drawn.method));
    if (!isContradicted(claim)) return { ...claim, proposed: start };
  }

  const pairs = pairsAtPose(pair, drawn.pose, reach);
  if (pairs.length === 0 || pairsAtPose(pair, drawn.pose).length > 0) return drawn;
  const stored = toStored(pair, drawn.pose);
  const moves = best(pairs, (common) => -length(residualOf(common, stored)), MOST_MOVES).map((common) => {
    const moved = compose(shift(scale(residualOf(common, stored), -1)), drawn.pose);
    return hearClaim(hearing, sets, propose(moved, drawn.method));
  });
  const unmoved = hearing.gather(drawn.pose, FINAL.samples);
  const [move] = best(
    moves.filter((claim) => claim.agreeing > AS_GOOD * unmoved.agreeing && !refutes(unmoved, claim)),
    (claim) => claim.pairs.length + claim.score,
  );
  return move ? { ...move, proposed: start } : drawn;
}
