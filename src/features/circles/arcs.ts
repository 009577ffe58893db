import { Moments } from '../../math/moments.ts';
import { distance, length, type Vector3 } from '../../math/vector.ts';
import { type CircleShape, offsetFromCircle } from '../../shapes/circle.ts';
import { estimateCircle } from '../../shapes/circle-fit.ts';
import { bulge, type EdgePoint, ON_CIRCLE, pointsOn, positionsOf } from './edge-points.ts';

/** A circle and the edge points that lie on it. */
export interface Arc {
  readonly circle: CircleShape;
  readonly points: readonly EdgePoint[];
}

/** A chain, with a ball around it by which most circles can pass it over. */
export interface Curve {
  readonly points: readonly EdgePoint[];
  readonly middle: Vector3;
  readonly reach: number;
}

const FEWEST_POINTS = 14;

/** In grains. A piece that bulges less is a straight line. */
const LEAST_BULGE = 0.7;

/** The share of a piece that must lie on its circle. Twisted and angular pieces fall short. */
const LEAST_SHARE = 0.85;

const GROWTH_ROUNDS = 6;

export function curveOf(points: readonly EdgePoint[]): Curve {
  const moments = new Moments();
  for (const { position } of points) moments.add(position[0], position[1], position[2]);
  const middle = moments.centroid();
  const reach = points.reduce(
    (most, { position, grain }) => Math.max(most, distance(position, middle) + 3 * grain),
    0,
  );
  return { points, middle, reach };
}

/**
 * The pieces of a chain that are planar, not straight, and round. The whole is tried first, then ever
 * shorter overlapping pieces of what is left, since an arch runs into its jambs without a corner.
 */
export function arcsOf(chain: readonly EdgePoint[]): Arc[] {
  const arcs: Arc[] = [];
  const isSpent = new Uint8Array(chain.length);
  for (let size = chain.length; size >= FEWEST_POINTS; size = Math.floor(0.6 * size)) {
    const pieces = Math.ceil((2 * (chain.length - size)) / size) + 1;
    for (let index = 0; index < pieces; index++) {
      const start = Math.round((index * (chain.length - size)) / Math.max(1, pieces - 1));
      if (!isSpent.subarray(start, start + size).includes(0)) continue;
      const piece = chain.slice(start, start + size);
      const isStraight = bulge(piece) < LEAST_BULGE;
      const circle = isStraight ? null : estimateCircle(positionsOf(piece));
      const points = circle ? pointsOn(circle, piece) : [];
      const isRound = circle !== null && points.length >= LEAST_SHARE * size;
      if (isRound) arcs.push({ circle, points });
      if (isRound || isStraight) isSpent.fill(1, start, start + size);
    }
  }
  return arcs;
}

/** Follows an arc through every chain, so that a circle broken by mullions or by a pillar is whole again. */
export function growArc(seed: Arc, curves: readonly Curve[]): Arc {
  let arc = seed;
  for (let round = 0; round < GROWTH_ROUNDS; round++) {
    const { circle } = arc;
    const near = curves
      .filter(({ middle, reach }) => distance(middle, circle.center) < circle.radius + reach)
      .filter(({ middle, reach }) => length(offsetFromCircle(circle, middle)) < reach)
      .flatMap(({ points }) => pointsOn(circle, points, 2 * ON_CIRCLE));
    const next = estimateCircle(positionsOf(near));
    if (!next) break;
    const points = pointsOn(next, near);
    if (points.length <= arc.points.length) break;
    arc = { circle: next, points };
  }
  return arc;
}
