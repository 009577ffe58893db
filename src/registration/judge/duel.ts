import { AGREES, CONFLICTS } from '../../kernels/testimony.ts';
import type { Evidence } from './evidence.ts';

/** Shadow edges and chance make up to a dozen surfels side with either of two equally good poses. */
export const LEAST_DECIDING = 20;

/**
 * The surfels that agree with one pose and conflict with the other. A cabinet is among them. A passer-by
 * is not, since nothing in the other scan agrees with one.
 */
function decidingSurfels(first: Evidence, second: Evidence): [number, number] {
  // A smaller sample is the beginning of a larger one.
  const sides = [first, second].map(({ testimonies, middle }) => [
    testimonies.subarray(0, middle),
    testimonies.subarray(middle),
  ]);
  const against = (own: Uint8Array[], other: Uint8Array[]): number =>
    countAgainst(own[0], other[0]) + countAgainst(own[1], other[1]);
  return [against(sides[0], sides[1]), against(sides[1], sides[0])];
}

function countAgainst(own: Uint8Array, other: Uint8Array): number {
  let count = 0;
  // Conflicts are few, so this branch is seldom mistaken.
  for (let index = Math.min(own.length, other.length) - 1; index >= 0; index--) {
    if (other[index] === CONFLICTS && own[index] === AGREES) count++;
  }
  return count;
}

/** Whether the surfaces that tell the two poses apart speak clearly for the first. */
export function refutes(champion: Evidence, rival: Evidence, least = LEAST_DECIDING): boolean {
  const [own, other] = decidingSurfels(champion, rival);
  return own >= least + 3 * other;
}

/** Whether the rival can be set aside. More overlap alone proves little, as the bays of a corridor show. */
export function leadsClearly(champion: Evidence, rival: Evidence): boolean {
  if (refutes(champion, rival)) return true;
  if (rival.support < champion.support / 10) return true;
  if (refutes(rival, champion)) return false;
  if (rival.conflict > 0.05 + 2 * champion.conflict) return true;
  return rival.support < champion.support / 3 && champion.conflict < rival.conflict + 0.03;
}

/** Whether the rival is so far behind that a larger sample could not save it. */
export function isOutclassed(rival: Evidence, leader: Evidence): boolean {
  return (
    rival.score < leader.score / 3 &&
    rival.conflict > 0.06 + 3 * leader.conflict &&
    refutes(leader, rival, LEAST_DECIDING / 2)
  );
}

/** The contenders, given by falling score, with those that a credible rival refutes moved behind the rest. */
export function rankByDuels<Item extends Evidence>(contenders: readonly Item[]): Item[] {
  const stands = (item: Item): boolean =>
    !contenders.some(
      (rival) => (rival.score > item.score / 2 && refutes(rival, item)) || isOutclassed(item, rival),
    );
  const standing = contenders.filter(stands);
  return [...standing, ...contenders.filter((item) => !standing.includes(item))];
}
