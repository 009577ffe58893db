// Pure edits of a project's links. An edit that changes nothing returns the project itself.
import type { Pose } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';
import type { Candidate, Link, PairResult } from '../registration/link.ts';
import { type Decision, findLink, findScan, type Pair, type Project, type ProjectLink } from './project.ts';

/** The method of a pose that the user set and that no surface matching has refined since. */
export const BY_HAND = 'hand';

/** Whether two transforms of one link are the same answer. */
export type SamePose = (a: Pose, b: Pose) => boolean;

/** Replaces the pair's link, or adds it. The order of the links does not depend on which was found first. */
export function putLink(project: Project, link: ProjectLink): Project {
  const old = findLink(project, link);
  const order = (a: Pair, b: Pair): number =>
    Math.max(a.from, a.to) - Math.max(b.from, b.to) || Math.min(a.from, a.to) - Math.min(b.from, b.to);
  return { ...project, links: [...project.links.filter((other) => other !== old), link].sort(order) };
}

/** True if a result for this pair, worked out from `basis`, still applies: nobody has edited it since. */
export function isPairUnchanged(project: Project, basis: Project, pair: Pair): boolean {
  const sameScan = (id: number): boolean => {
    const scan = findScan(project, id);
    return scan !== undefined && scan.unit === findScan(basis, id)?.unit;
  };
  return sameScan(pair.from) && sameScan(pair.to) && findLink(project, pair) === findLink(basis, pair);
}

/** Adds the result of an automatic run that began from `basis`, unless it is stale or the user has decided. */
export function addAutomaticLink(project: Project, basis: Project, link: Link): Project {
  const old = findLink(project, link);
  const { decision = 'automatic', pickedPairs = [], subpatches } = old ?? {};
  if (decision !== 'automatic' || !isPairUnchanged(project, basis, link)) return project;
  // What the user picked and drew belongs to the link's direction.
  const own = old?.from === link.from ? { pickedPairs, subpatches } : { pickedPairs: [] };
  return putLink(project, { ...link, decision, ...own });
}

/** Leaves only the links that the user has adjusted, accepted or rejected. */
export function clearAutomaticLinks(project: Project): Project {
  const links = project.links.filter((link) => link.decision !== 'automatic');
  return links.length === project.links.length ? project : { ...project, links };
}

/** The link with a new result. Its former candidates stay as rivals, so the user can go back to them. */
export function withResult(
  link: ProjectLink,
  result: PairResult,
  decision: Decision,
  isSame: SamePose,
): ProjectLink {
  const rivals = link.candidates.filter(
    (old) =>
      old.method !== BY_HAND && !result.candidates.some((fresh) => isSame(fresh.transform, old.transform)),
  );
  const { from, to, pickedPairs, subpatches } = link;
  return {
    ...result,
    from,
    to,
    pickedPairs,
    subpatches,
    decision,
    candidates: [...result.candidates, ...rivals],
  };
}

/** The link at a pose of the user's choice. Its figures are zero until it is snapped or accepted. */
export function placedByHand(link: ProjectLink, transform: Pose, reason: string): ProjectLink {
  const candidate: Candidate = { transform, method: BY_HAND, overlap: 0, conflict: 0, score: 0 };
  const result: PairResult = { verdict: 'ambiguous', reason, candidates: [candidate], precision: null };
  return withResult(link, result, 'adjusted', () => false);
}

export function isPlacedByHand(link: ProjectLink): boolean {
  return link.candidates[0]?.method === BY_HAND;
}

/** Points are picked by turns, the source's first. */
export function scanToPickOn(link: ProjectLink): number {
  return link.pickedPairs.at(-1)?.target === null ? link.to : link.from;
}

export function withPickedPoint(link: ProjectLink, point: Vector3): ProjectLink {
  const pickedPairs =
    scanToPickOn(link) === link.from
      ? [...link.pickedPairs, { source: point, target: null }]
      : link.pickedPairs.map((pair) => (pair.target ? pair : { ...pair, target: point }));
  return { ...link, pickedPairs };
}
