// Placing scans along links, without any adjustment.
import { compose, IDENTITY, invert, type Pose, transformPoint } from '../../math/pose.ts';
import { angleBetweenRotations } from '../../math/rotation.ts';
import { DEGREE, distance, type Vector3 } from '../../math/vector.ts';
import type { Link } from '../link.ts';
import type { Misclosure, SurveyLink } from './survey.ts';

/** A link at one of its candidates. */
export interface Edge {
  readonly link: SurveyLink;
  readonly candidate: number;
}

export function transformOf({ link, candidate }: Edge): Pose {
  return link.candidates[candidate].transform;
}

/** Which scans belong together, as they are joined one pair at a time. */
export class Groups {
  private readonly parents = new Map<number, number>();

  /** The member that stands for the scan's whole group. */
  leaderOf(id: number): number {
    const parent = this.parents.get(id);
    if (parent === undefined) return id;
    const leader = this.leaderOf(parent);
    this.parents.set(id, leader);
    return leader;
  }

  /** Tells whether the two were apart until now. */
  join({ from, to }: Pick<Link, 'from' | 'to'>): boolean {
    const [joining, joined] = [this.leaderOf(from), this.leaderOf(to)];
    if (joining !== joined) this.parents.set(joining, joined);
    return joining !== joined;
  }
}

interface Node {
  readonly root: number;
  /** Into the root's stored coordinates. */
  readonly pose: Pose;
  /** The edges that lead here from the root. */
  readonly path: readonly Edge[];
}

/** The scans, joined by the earliest of the edges that make no loop (Kruskal). Each tree's root is its first scan. */
export class Forest {
  readonly edges: readonly Edge[];
  private readonly nodes = new Map<number, Node>();

  constructor(ids: readonly number[], edges: readonly Edge[]) {
    const groups = new Groups();
    this.edges = edges.filter(({ link }) => groups.join(link));
    const edgesAt = new Map(ids.map((id): [number, Edge[]] => [id, []]));
    for (const edge of this.edges)
      for (const id of [edge.link.from, edge.link.to]) edgesAt.get(id)?.push(edge);
    const grow = (id: number, node: Node): void => {
      this.nodes.set(id, node);
      for (const edge of edgesAt.get(id) ?? []) {
        const { from, to } = edge.link;
        const [next, step] = to === id ? [from, transformOf(edge)] : [to, invert(transformOf(edge))];
        if (!this.nodes.has(next))
          grow(next, { root: node.root, pose: compose(node.pose, step), path: [...node.path, edge] });
      }
    };
    for (const id of ids) if (!this.nodes.has(id)) grow(id, { root: id, pose: IDENTITY, path: [] });
  }

  node(id: number): Node {
    const node = this.nodes.get(id);
    if (!node) throw new Error(`The survey has no scan ${id}.`);
    return node;
  }

  joins({ from, to }: Pick<Link, 'from' | 'to'>): boolean {
    return this.node(from).root === this.node(to).root;
  }

  /** The transform of a link between two scans of one tree, as the tree has it. */
  implied({ from, to }: Pick<Link, 'from' | 'to'>): Pose {
    return compose(invert(this.node(to).pose), this.node(from).pose);
  }

  pathBetween({ from, to }: Link): Edge[] {
    const [first, second] = [this.node(from).path, this.node(to).path];
    return [
      ...first.filter((edge) => !second.includes(edge)),
      ...second.filter((edge) => !first.includes(edge)),
    ];
  }

  /** The first of the link's candidates that the tree agrees with, or -1. */
  closingCandidate(link: Link): number {
    const implied = this.implied(link);
    return link.candidates.findIndex(({ transform }) => isSamePlace(link, transform, implied));
  }
}

/** For a link that was set by hand, and so has no footing. */
const USUAL_RESOLUTION = 0.1;

/** The middle of the link's overlap, in the target's stored coordinates. */
export function pivotOf({ precision, footing, candidates }: Link): Vector3 {
  return precision?.pivot ?? footing?.centre ?? candidates[0].transform.translation;
}

export function misclosureOf(link: Link, own: Pose, implied: Pose): Misclosure {
  const pivot = pivotOf(link);
  return {
    metres: distance(transformPoint(compose(implied, invert(own)), pivot), pivot),
    degrees: angleBetweenRotations(own.rotation, implied.rotation) / DEGREE,
  };
}

/** Whether two transforms of a link are one answer, by the judge's measure. `closeness` scales it. */
export function isSamePlace(link: Link, own: Pose, implied: Pose, closeness = 1): boolean {
  const { metres, degrees } = misclosureOf(link, own, implied);
  return metres < 2 * closeness * (link.footing?.resolution ?? USUAL_RESOLUTION) && degrees < 3 * closeness;
}
