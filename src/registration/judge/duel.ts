import { AGREES, CONFLICTS } from '../../kernels/testimony.ts';
import type { Evidence } from './evidence.ts';

/** Shadow edges and chance make up to a dozen surfels side with either of two equally good poses. */
export const LEAST_DECIDING = 20;

/**
 * The surfels that agree with one pose and conflict with the other. A cabinet is among them. A passer-by
 * is not, since nothing in the other scan agrees with one.
 */
export function decidingSurfels(first: Evidence, second: Evidence): [number, number] {
  let forFirst = 0;
  let forSecond = 0;
  for (const side of [0, 1]) {
    // A smaller sample is the beginning of a larger one.
    const [own, other] = [first, second].map(({ testimonies, middle }) =>
      side === 0 ? testimonies.subarray(0, middle) : testimonies.subarray(middle),
    );
    for (let index = Math.min(own.length, other.length) - 1; index >= 0; index--) {
      if (own[index] === AGREES && other[index] === CONFLICTS) forFirst++;
      if (own[index] === CONFLICTS && other[index] === AGREES) forSecond++;
    }
  }
  return [forFirst, forSecond];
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
