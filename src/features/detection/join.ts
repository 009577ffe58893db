import { minimize } from '../../math/least-squares.ts';
import { best, indices } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { addScaled, DEGREE, distance, dot } from '../../math/vector.ts';
import { shapeProblem } from '../../shapes/adjust.ts';
import { type Distance, distanceTo } from '../../shapes/bounded-distance.ts';
import { DistanceField, distancesFrom } from '../../shapes/distance-field.ts';
import { boundShape, coverageOf, heightsOf } from '../../shapes/extent.ts';
import { fitShape } from '../../shapes/fit-shape.ts';
import { pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { centredOn, type Primitive, primitiveOf } from '../../shapes/primitive.ts';
import type { Piece } from './extract.ts';
import type { SitePoints } from './site-points.ts';
import { LEAST_COVERAGE, LEAST_HALF_ANGLE } from './verification.ts';

const PROBES = 200;
/** How far a piece may be off another's surface and still be tried, for each metre between them. */
const DIVERGENCE = 0.02;
/** A joint fit may leave each piece this much more scatter than its own fit does. */
const MOST_WORSENING = 1.3;
/** Or a median distance of this share of the tolerance. A curved whole must not be bent to reach a part. */
const PART_SHARE = 1 / 3;
const WHOLE_SHARE = 1 / 6;
/** In radii: a gap this short is a flange or a support, whatever the length of the pieces. */
const SHORT_GAP = 20;
const GAP_PROBES = 9;
const DENT_SHARE = 0.2;
const LEAST_ALIGNMENT = Math.cos(10 * DEGREE);

/** A piece with a few of its points, and what follows from them. */
interface Probed extends Piece {
  readonly probes: Float64Array;
  readonly field: DistanceField;
  /** A cylinder or cone of which too little is seen to be sure of its kind. */
  readonly strip: boolean;
  /** Worked out when first needed. */
  bounded?: Distance;
}

function probe(site: SitePoints, piece: Piece): Probed {
  const probes = pick(site.points, someOf(piece.members, PROBES));
  const primitive = centredOn(piece.primitive, probes);
  const strip =
    (primitive.kind === 'cylinder' || primitive.kind === 'cone') &&
    (coverageOf(primitive, probes) ?? 0) < LEAST_COVERAGE;
  return { ...piece, primitive, probes, field: new DistanceField(primitive), strip };
}

export function concatenate(first: Uint32Array, second: Uint32Array): Uint32Array {
  const both = new Uint32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Joins the pieces of one surface that shadows, or the views of different scans, have parted. */
export function joinPieces(site: SitePoints, pieces: readonly Piece[]): Piece[] {
  const waiting = best(pieces, ({ members }) => members.length).map((piece) => probe(site, piece));
  const joined: Piece[] = [];
  for (let whole = waiting.shift(); whole; whole = waiting.shift()) {
    // A longer whole reaches pieces that were too far before, so each success starts the list again.
    for (let index = 0; index < waiting.length; index++) {
      const primitive = jointFit(site, whole, waiting[index]);
      if (!primitive) continue;
      const [{ members }] = waiting.splice(index, 1);
      whole = probe(site, {
        primitive,
        tolerance: whole.tolerance,
        members: concatenate(whole.members, members),
      });
      index = -1;
    }
    joined.push(whole);
  }
  return joined;
}

/** One primitive for both pieces, or null if they are not one surface. */
function jointFit(site: SitePoints, whole: Probed, part: Probed): Primitive | null {
  if (continues(whole, part)) {
    const gap = gapBetween(whole, part);
    // A small piece that lies on a large one is a dent in it, or the tail of its noise.
    const dent = part.members.length < DENT_SHARE * whole.members.length && gap < 2 * whole.tolerance;
    if (dent && misfit(whole.primitive, part) < whole.tolerance) return whole.primitive;
    const joint = areNeighbours(site, whole, part, gap) && adjustToBoth(whole.primitive, whole, part);
    if (joint) return joint;
  }
  // A narrow strip of a cone passes for a cylinder, until another strip shows what it is.
  const { origin, radius, reach } = whole.primitive;
  if (!whole.strip || distance(origin, part.primitive.origin) > 2 * radius + reach) return null;
  if (part.primitive.kind === 'cone' && !part.strip) return adjustToBoth(part.primitive, whole, part);
  if (!part.strip || gapBetween(whole, part) > 2 * radius) return null;
  const { shape } = fitShape('cone', Float64Array.of(...whole.probes, ...part.probes));
  return shape && shape.halfAngle > LEAST_HALF_ANGLE ? adjustToBoth(primitiveOf(shape), whole, part) : null;
}

/** A quick test of whether the part lies near the whole's surface, extended without bounds. */
function continues(whole: Probed, part: Probed): boolean {
  if (
    part.primitive.kind === 'plane' &&
    whole.primitive.kind === 'plane' &&
    Math.abs(dot(part.primitive.axis, whole.primitive.axis)) < LEAST_ALIGNMENT
  )
    return false;
  const limit = 2 * whole.tolerance + DIVERGENCE * distance(whole.primitive.origin, part.primitive.origin);
  let misses = 0;
  for (let fifth = 0.5; fifth < 5 && misses < 2; fifth++) {
    if (Math.abs(whole.field.distanceAt(part.probes, Math.floor((fifth * part.probes.length) / 15))) > limit)
      misses++;
  }
  return misses < 2;
}

function misfit(primitive: Primitive, { probes }: Probed): number {
  return median(distancesFrom(primitive, probes));
}

function adjustToBoth(start: Primitive, whole: Probed, part: Probed): Primitive | null {
  const both = Float64Array.of(...whole.probes, ...part.probes);
  const partWeight = Math.sqrt(part.members.length / whole.members.length);
  const weights = new Float64Array(both.length / 3).fill(1).fill(partWeight, whole.probes.length / 3);
  const problem = shapeProblem(start.kind, both, undefined, weights);
  const joint = minimize(problem, centredOn(start, both), { iterations: 8, negligibleGain: 0.01 }).state;
  const wholeShare = start.kind === 'plane' ? PART_SHARE : WHOLE_SHARE;
  const suits = (piece: Probed): boolean =>
    misfit(joint, piece) <
    Math.max(
      MOST_WORSENING * misfit(piece.primitive, piece),
      whole.tolerance * (piece === whole ? wholeShare : PART_SHARE),
    );
  return suits(whole) && suits(part) ? joint : null;
}

function gapBetween(whole: Probed, { probes }: Probed): number {
  whole.bounded ??= distanceTo(boundShape(whole.primitive, whole.probes));
  const { bounded } = whole;
  return Math.min(
    ...vectorsOf(probes, indices(probes.length / 3)).map((point) => Math.abs(bounded(...point))),
  );
}

function areNeighbours(site: SitePoints, whole: Probed, part: Probed, gap: number): boolean {
  const { kind, reach, radius } = whole.primitive;
  const sameKind = kind === part.primitive.kind;
  if (kind === 'plane') return sameKind && gap < Math.min(reach, 2 * part.primitive.reach);
  if (kind === 'cylinder' && sameKind) return isGapHidden(site, whole.primitive, whole.probes, part.probes);
  return gap < 2 * radius;
}

/** Two pieces in line are one pipe unless they are far apart, or a scanner saw through between them. */
function isGapHidden(
  { stations }: SitePoints,
  cylinder: Primitive,
  first: Float64Array,
  second: Float64Array,
): boolean {
  const { origin, axis, radius } = cylinder;
  const [[firstLow, firstHigh], [secondLow, secondHigh]] = [first, second].map((points) =>
    heightsOf(cylinder, points),
  );
  const [from, to] = [Math.min(firstHigh, secondHigh), Math.max(firstLow, secondLow)];
  if (to <= from) return true;
  if (to - from > Math.max(SHORT_GAP * radius, firstHigh - firstLow + secondHigh - secondLow)) return false;
  const open = indices(GAP_PROBES).filter((index) => {
    const point = addScaled(origin, axis, from + ((index + 0.5) * (to - from)) / GAP_PROBES);
    return stations.some(({ clearanceAt }) => clearanceAt(point) > radius);
  });
  return open.length < 2;
}
