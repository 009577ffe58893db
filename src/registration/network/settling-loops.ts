import { compose, IDENTITY, invert, type Pose } from '../../math/pose.ts';
import { type Edge, Forest, isSamePlace, transformOf } from './forest.ts';
import type { SurveyLink } from './survey.ts';

/** Shares of a link's best score: a candidate that might be true, and one that a loop may pick. */
const PLAUSIBLE = 0.3;
const WORTHY = 0.5;
const MOST_CONFLICT = 0.05;
/** The loop that is picked must close this much better than two answers differ. */
const TIGHT = 0.25;

/**
 * Settles ambiguous links between the groups that `sure` joins: where two or three of them make a loop that
 * just one choice of their candidates closes, that choice is right. Only links whose sole doubt is a rival take
 * part. A false fit to the same walls closes a loop as well as the true one, so loops lift no other doubt.
 */
export function settleByLoops(
  ids: readonly number[],
  sure: readonly Edge[],
  ambiguous: readonly SurveyLink[],
): Edge[] {
  const sound = ambiguous.filter(({ footing }) => footing?.sound);
  const settled: Edge[] = [];
  for (;;) {
    const forest = new Forest(ids, [...sure, ...settled]);
    let picked: Edge[] | null = null;
    for (const loop of loopsAmong(forest, sound)) picked ??= onlyClosure(forest, loop);
    if (!picked) return settled;
    settled.push(...picked);
  }
}

function loopsAmong(forest: Forest, links: readonly SurveyLink[]): SurveyLink[][] {
  const between = links.filter((link) => !forest.joins(link));
  const roots = between.map(({ from, to }) => [forest.node(from).root, forest.node(to).root]);
  const placesAt = new Map<number, number[]>();
  for (const [place, own] of roots.entries())
    for (const root of own) placesAt.set(root, [...(placesAt.get(root) ?? []), place]);
  const laterAt = (root: number, after: number): number[] =>
    placesAt.get(root)?.filter((place) => place > after) ?? [];
  return between.flatMap((link, first) => {
    const meeting = new Set(roots[first].flatMap((root) => laterAt(root, first)));
    return [...meeting]
      .sort((a, b) => a - b)
      .flatMap((second) => {
        const all = [...roots[first], ...roots[second]];
        const ends = all.filter((root) => all.indexOf(root) === all.lastIndexOf(root));
        if (ends.length === 0) return [[link, between[second]]];
        const thirds = laterAt(ends[0], second).filter((third) => roots[third].includes(ends[1]));
        return thirds.map((third) => [link, between[second], between[third]]);
      });
  });
}

function onlyClosure(forest: Forest, loop: readonly SurveyLink[]): Edge[] | null {
  const options = loop.map((link) =>
    link.candidates.flatMap(({ score }, candidate) =>
      score >= PLAUSIBLE * link.candidates[0].score ? [{ link, candidate }] : [],
    ),
  );
  const last = options[loop.length - 1];
  const starts =
    loop.length === 2
      ? options[0].map((edge) => [edge])
      : options[0].flatMap((a) => options[1].map((b) => [a, b]));
  const closures = starts.flatMap((start) => {
    const implied = impliedThrough(forest, start, loop[loop.length - 1]);
    return last
      .filter((edge) => isSamePlace(edge.link, transformOf(edge), implied))
      .map((edge) => ({
        edges: [...start, edge],
        tight: isSamePlace(edge.link, transformOf(edge), implied, TIGHT),
      }));
  });
  const isWorthy = ({ link: { candidates }, candidate }: Edge): boolean =>
    candidates[candidate].score >= WORTHY * candidates[0].score &&
    candidates[candidate].conflict < MOST_CONFLICT;
  return closures.length === 1 && closures[0].tight && closures[0].edges.every(isWorthy)
    ? closures[0].edges
    : null;
}

/** The link's transform if the edges, each of which touches a group of the one before, hold. */
function impliedThrough(forest: Forest, edges: readonly Edge[], link: SurveyLink): Pose {
  const groupPoses = new Map([[forest.node(edges[0].link.to).root, IDENTITY]]);
  const poseOf = (id: number): Pose =>
    compose(groupPoses.get(forest.node(id).root) ?? IDENTITY, forest.node(id).pose);
  for (const edge of edges) {
    const { from, to } = edge.link;
    const [known, added, step] = groupPoses.has(forest.node(to).root)
      ? [to, from, transformOf(edge)]
      : [from, to, invert(transformOf(edge))];
    groupPoses.set(
      forest.node(added).root,
      compose(compose(poseOf(known), step), invert(forest.node(added).pose)),
    );
  }
  return compose(invert(poseOf(link.to)), poseOf(link.from));
}
