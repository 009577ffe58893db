import { best } from '../../math/selection.ts';
import { type Edge, Forest } from './forest.ts';
import { agreeOnLinks } from './open-loops.ts';
import { settleByLoops } from './settling-loops.ts';
import { type LinkRole, REVEALED, type SurveyLink } from './survey.ts';

/** Which links the network believes, before anything is adjusted. */
export interface LinkRoles {
  /** Those not in here are unused. */
  readonly roles: ReadonlyMap<SurveyLink, LinkRole>;
  /** The links that take part in the adjustment. */
  readonly edges: readonly Edge[];
  /** Joins the scans whose places are sure to each other. */
  readonly sure: Forest;
  /** Joins all that can be joined. */
  readonly placed: Forest;
}

/** A revealed link agrees with the others by its making. It adds precision, and never a reason to be sure. */
export function isRevealed({ byUser, candidates }: SurveyLink): boolean {
  return !byUser && candidates[0]?.method === REVEALED;
}

export function assignRoles(ids: readonly number[], links: readonly SurveyLink[]): LinkRoles {
  const posed = links.filter(({ verdict, candidates }) => verdict !== 'unplaced' && candidates.length > 0);
  const searched = posed.filter((link) => !isRevealed(link));
  const ambiguous = searched.filter(({ verdict }) => verdict === 'ambiguous');
  const roles = new Map<SurveyLink, LinkRole>();
  const edges: Edge[] = [];
  const use = (used: readonly Edge[], roleOf: (edge: Edge) => LinkRole): void => {
    for (const edge of used) roles.set(edge.link, roleOf(edge));
    edges.push(...used);
  };

  const agreement = agreeOnLinks(
    ids,
    searched.filter(({ verdict }) => verdict === 'confident'),
  );
  const isSuspect = ({ link }: Edge): boolean => agreement.suspects.has(link);
  for (const link of agreement.wrong) roles.set(link, agreement.suspects.has(link) ? 'suspect' : 'wrong');
  use(
    agreement.edges.filter((edge) => !isSuspect(edge)),
    ({ candidate }) => (candidate === 0 ? 'sure' : 'corrected'),
  );
  use(
    settleByLoops(
      ids,
      edges,
      ambiguous.filter(({ byUser }) => !byUser),
    ),
    () => 'confirmed',
  );
  const sure = new Forest(ids, edges);

  const closing = posed
    .filter((link) => !roles.has(link) && !agreement.suspects.has(link) && !link.byUser && sure.joins(link))
    .map((link) => ({ link, candidate: sure.closingCandidate(link) }))
    .filter(({ candidate }) => candidate >= 0);
  use(closing, ({ link }) => (isRevealed(link) ? 'sure' : 'confirmed'));

  use(agreement.edges.filter(isSuspect), () => 'suspect');
  const guesses = best(ambiguous, ({ byUser, candidates }) => Number(byUser ?? false) + candidates[0].score);
  const placed = new Forest(ids, [...edges, ...guesses.map((link) => ({ link, candidate: 0 }))]);
  use(
    placed.edges.filter(({ link }) => !roles.has(link)),
    () => 'guess',
  );
  return { roles, edges, sure, placed };
}

/** `LinkRoles` as plain data, which a worker can send. An edge is its link's place in the list, and its candidate. */
export interface RoleList {
  readonly roles: readonly LinkRole[];
  readonly edges: readonly (readonly number[])[];
  readonly sure: readonly (readonly number[])[];
}

export function listRoles(ids: readonly number[], links: readonly SurveyLink[]): RoleList {
  const { roles, edges, sure } = assignRoles(ids, links);
  const places = new Map(links.map((link, place) => [link, place]));
  const plain = ({ link, candidate }: Edge): number[] => [places.get(link) ?? -1, candidate];
  return {
    roles: links.map((link) => roles.get(link) ?? 'unused'),
    edges: edges.map(plain),
    sure: sure.edges.map(plain),
  };
}
