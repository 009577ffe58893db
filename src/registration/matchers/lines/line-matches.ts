import { directionOf, lengthOf, middleOf } from '../../../features/lines/line.ts';
import type { PreparedScan } from '../../../features/prepare-scan.ts';
import { type Matrix3, rotate } from '../../../math/rotation.ts';
import { DEGREE, dot, length, reject, subtract, type Vector3 } from '../../../math/vector.ts';
import { isOriented, type ScanPair } from '../../frames.ts';

/** A line of each scan that a rotation makes parallel, with a plane of each parallel too. */
export interface LineMatch {
  readonly source: number;
  readonly target: number;
  readonly direction: Vector3;
  /** The translation that joins their middles. */
  readonly middles: Vector3;
  /** How far the lines can slide from there and still overlap. */
  readonly slack: number;
  /** The parallel planes, as indices into the source's and the target's. */
  readonly planes: readonly (readonly [number, number])[];
}

export interface OrientedLine {
  readonly direction: Vector3;
  readonly middle: Vector3;
  readonly length: number;
  readonly planes: readonly { readonly index: number; readonly normal: Vector3 }[];
}

const PARALLEL = Math.cos(5 * DEGREE);

/** A scan's `limit` longest lines, turned by a rotation if one is given. */
export function orientedLines(scan: PreparedScan, limit: number, rotation?: Matrix3): OrientedLine[] {
  const turn = (vector: Vector3): Vector3 => (rotation ? rotate(rotation, vector) : vector);
  return scan.lines.slice(0, limit).map((line) => ({
    direction: turn(directionOf(line)),
    middle: turn(middleOf(line)),
    length: lengthOf(line),
    planes: line.planes.map((index) => ({ index, normal: turn(scan.planes[index].normal) })),
  }));
}

/** Among the `limit` longest lines of each scan. */
export function possibleMatches(pair: ScanPair, rotation: Matrix3, limit: number): LineMatch[] {
  const oriented = isOriented(pair);
  const sourceLines = orientedLines(pair.source, limit, rotation);
  const targetLines = orientedLines(pair.target, limit);
  const matches: LineMatch[] = [];
  for (let source = 0; source < sourceLines.length; source++) {
    for (let target = 0; target < targetLines.length; target++) {
      const from = sourceLines[source];
      const to = targetLines[target];
      const planes = parallelPlanes(from, to, oriented);
      if (!planes) continue;
      const middles = subtract(to.middle, from.middle);
      const slack = (from.length + to.length) / 2;
      matches.push({ source, target, direction: to.direction, middles, slack, planes });
    }
  }
  return matches;
}

/** Null unless the lines are parallel, and each plane of the line with fewer is parallel to one of the other's. */
function parallelPlanes(from: OrientedLine, to: OrientedLine, oriented: boolean): [number, number][] | null {
  if (Math.abs(dot(from.direction, to.direction)) < PARALLEL) return null;
  let planes: [number, number][] | null = null;
  for (let own = 0; own < from.planes.length; own++) {
    for (let other = 0; other < to.planes.length; other++) {
      const cosine = dot(from.planes[own].normal, to.planes[other].normal);
      if ((oriented ? cosine : Math.abs(cosine)) <= PARALLEL) continue;
      planes ??= [];
      planes.push([from.planes[own].index, to.planes[other].index]);
    }
  }
  return planes && planes.length >= Math.min(from.planes.length, to.planes.length) ? planes : null;
}

/** How far apart a translation leaves the two lines; Infinity if they do not overlap lengthwise. */
function gapOf({ direction, middles, slack }: LineMatch, translation: Vector3): number {
  const offset = subtract(translation, middles);
  return Math.abs(dot(offset, direction)) < slack
    ? length(reject(offset, direction))
    : Number.POSITIVE_INFINITY;
}

/** The matches that a translation brings together, each line in one at most. */
export function matchesAt(
  matches: readonly LineMatch[],
  translation: Vector3,
  tolerance: number,
): LineMatch[] {
  const [sources, targets] = [new Set<number>(), new Set<number>()];
  return matches
    .filter((match) => gapOf(match, translation) < tolerance)
    .sort((a, b) => gapOf(a, translation) - gapOf(b, translation))
    .filter(({ source, target }) => {
      if (sources.has(source) || targets.has(target)) return false;
      sources.add(source);
      targets.add(target);
      return true;
    });
}
