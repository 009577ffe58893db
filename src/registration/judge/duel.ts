import type { Evidence } from './evidence.ts';
import { AGREES, CONFLICTS } from './witness.ts';

/** Shadow edges and chance make up to a dozen surfels side with either of two equally good poses. */
export const LEAST_DECIDING = 20;

/**
 * The surfels that agree with one pose and conflict with the other. A cabinet is among them. A passer-by
 * is not, since nothing in the other scan agrees with one.
 */
export function decidingSurfels(first: Evidence, second: Evidence): [number, number] {
  let forFirst = 0;
  let forSecond = 0;
  for (let index = 0; index < first.testimonies.length; index++) {
    const own = first.testimonies[index];
    const other = second.testimonies[index];
    if (own === AGREES && other === CONFLICTS) forFirst++;
    if (own === CONFLICTS && other === AGREES) forSecond++;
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

/** The contenders, given by falling score, with those that a credible rival refutes moved behind the rest. */
export function rankByDuels<Item extends Evidence>(contenders: readonly Item[]): Item[] {
  const stands = (item: Item): boolean =>
    !contenders.some((rival) => rival.score > item.score / 2 && refutes(rival, item));
  const standing = contenders.filter(stands);
  return [...standing, ...contenders.filter((item) => !standing.includes(item))];
}
