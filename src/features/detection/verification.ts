// The tests that keep a wall from becoming a huge cylinder, and a pipe a bundle of strips (Rabbani 3.4).
import { fitLinear } from '../../math/linear-fit.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { best } from '../../math/selection.ts';
import { median, sum } from '../../math/statistics.ts';
import { dotWith } from '../../math/triples.ts';
import { DEGREE, distance, normalize, reject, subtract } from '../../math/vector.ts';
import { adjustRobustly } from '../../shapes/adjust.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { momentsOf } from '../../shapes/estimates.ts';
import { coverageOf } from '../../shapes/extent.ts';
import { describeFit } from '../../shapes/fit-shape.ts';
import { type Points, pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { centredOn, FREE_PARAMETERS, type Primitive, primitiveOf } from '../../shapes/primitive.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import { isFaceted } from './facets.ts';
import type { Region } from './regions.ts';
import { areaPerSample, neighbourhoodOf, type Samples } from './samples.ts';

export const LEAST_SAMPLES = 30;
const LEAST_SAMPLES_PER_PARAMETER = 9;
const TEST_SAMPLE = 400;
/** See `skewOf`. */
const MOST_PLANE_SKEW = 7 * DEGREE;
const MOST_CURVED_SKEW = 12 * DEGREE;
/** Of the angle that a normal's neighbourhood spans on the shape: at the rim it lies all to one side. */
const SMOOTHED_SHARE = 0.35;

/** A patch whose normal turns steadily by more than this, from one side to the other, is not flat. */
const MOST_PLANE_TURN = 10 * DEGREE;
/** Points that merely cross the band of tolerance fill it evenly, with an RMS of 0.58 of it. */
const MOST_RMS_PER_TOLERANCE = 0.45;
/** The thesis asks for a quarter of the circumference; a little less keeps pipes that others partly hide. */
export const LEAST_COVERAGE = 0.2;
/** A narrower arc, as of a tank behind a rack, will do if it bulges by this many times the scatter. */
const NARROW_COVERAGE = 0.11;
const LEAST_BULGE_PER_RMS = 20;
/** A piece with this much is clearly curved, and is kept in case others join it. */
const PIECE_COVERAGE = 0.07;
/** The spread of a sphere's normals in their narrowest direction. A flange's rounded rim has less. */
const LEAST_SPHERE_SPREAD = 0.2;
/** A cap that reaches 33 degrees from its pole, such as a vessel's dished head. */
const LEAST_SPHERE_COVERAGE = 0.08;
const LEAST_RADIUS_PER_RMS = 10;
/** Any corner of three faces is roughly a cone, so a cone must fit more closely. */
const LEAST_CONE_RADIUS_PER_RMS = 22;
/** A cone can touch several walls, but along lines that cover less than this share of it. */
const LEAST_CONE_FILL = 0.35;
/** As a share of the radius; neighbouring sizes of pipe differ by more. */
const MOST_STEP = 0.15;
const MOST_RELATIVE_SIGMA = 0.02;
/** Beyond these a cone is a cylinder or a plane, and a torus a sphere or a sagging pipe. */
export const LEAST_HALF_ANGLE = 2;
const HALF_ANGLES = [LEAST_HALF_ANGLE * DEGREE, 82 * DEGREE];
const BEND_RATIOS = [1.2, 25];
const LEAST_ARC = 25;

/** Whether the primitive is truly of its kind, and not a simpler one in disguise. */
export function isDistinct({ kind, radius, majorRadius, slope }: Primitive): boolean {
  const within = (value: number, [low, high]: number[]): boolean => value > low && value < high;
  if (kind === 'cone') return radius > 0 && within(Math.abs(slope), HALF_ANGLES);
  if (kind === 'torus') return radius > 0 && within(majorRadius / radius, BEND_RATIOS);
  return kind === 'plane' || radius > 0;
}

export function isClearlyCurved(primitive: Primitive, points: Points, members: ArrayLike<number>): boolean {
  const coverage = coverageOf(primitive, pick(points, someOf(members, TEST_SAMPLE))) ?? 0;
  // A sphere's coverage is an area, which grows with the square of the angle.
  return (
    coverage > (primitive.kind === 'sphere' ? Math.sin((Math.PI * PIECE_COVERAGE) / 2) ** 2 : PIECE_COVERAGE)
  );
}

/** Whether a long cylinder changes its radius: it then lies askew along two pipes that a reducer joins. */
export function isStepped(primitive: Primitive, points: Points, members: ArrayLike<number>): boolean {
  if (primitive.kind !== 'cylinder' || primitive.reach < 2 * primitive.radius) return false;
  const lengthwise = best([...someOf(members, 4 * TEST_SAMPLE)], (member) =>
    dotWith(points, member, primitive.axis),
  );
  const endSize = Math.max(2 * LEAST_SAMPLES, Math.floor(lengthwise.length / 12));
  if (lengthwise.length < 4 * endSize) return false;
  return [lengthwise.slice(0, endSize), lengthwise.slice(-endSize)].some((end) => {
    const flat = pick(points, end);
    const own = adjustRobustly(centredOn(primitive, flat), flat, { rounds: 4 }).primitive;
    const step = Math.abs(own.radius - primitive.radius);
    if (step < MOST_STEP * primitive.radius) return false;
    const fit = describeFit(own, flat);
    return fit.shape !== null && step > 5 * (fit.sigma.radius ?? step);
  });
}

/** Whether these are a narrow band of a sphere, as the rounded rim of a flange is. */
export function isBand({ kind, origin }: Primitive, points: Points, members: ArrayLike<number>): boolean {
  if (kind !== 'sphere') return false;
  const normals = vectorsOf(points, someOf(members, TEST_SAMPLE)).map((point) =>
    normalize(subtract(point, origin)),
  );
  const front = normalize(meanOf(normals));
  return momentsOf(normals.map((normal) => reject(normal, front))).plane().width < LEAST_SPHERE_SPREAD;
}

/** The median angle between the samples' normals and the shape's, less what a tight curve smooths away. */
function skewOf(samples: Samples, primitive: Primitive, probes: Uint32Array): number {
  const { points, normals, planar } = samples;
  const field = new DistanceField(primitive);
  const curvature = primitive.kind === 'plane' ? 0 : Math.cos(primitive.slope) / primitive.radius;
  return median(
    Array.from(probes, (sample) => {
      if (!planar[sample]) return Math.PI / 2;
      field.distanceAt(points, sample);
      const turn = curvature * neighbourhoodOf(samples, sample);
      return (
        Math.acos(Math.min(1, Math.abs(dotWith(normals, sample, field.normal())))) - SMOOTHED_SHARE * turn
      );
    }),
  );
}

/** The planarity test. `leastWidth` is of the region's narrow side. */
function isPlanar(
  samples: Samples,
  { primitive, tolerance }: Region,
  probes: Uint32Array,
  leastWidth: number,
): boolean {
  // An even strip is the root of 12 times as wide as its standard deviation.
  const width = Math.sqrt(12) * momentsOf(vectorsOf(samples.points, probes)).plane().width;
  if (width < Math.max(leastWidth, 4 * tolerance) || skewOf(samples, primitive, probes) > MOST_PLANE_SKEW)
    return false;
  const field = new DistanceField(primitive);
  const rows = Array.from(probes, (sample) => {
    const height = field.distanceAt(samples.points, sample);
    const { first, second } = field;
    return [1, first, second, first * first, first * second, second * second, height];
  });
  const [, slopeX, slopeY, xx, xy, yy] = fitLinear(rows);
  const squaredSlopes = rows.map(
    ([, x, y]) => (slopeX + 2 * xx * x + xy * y) ** 2 + (slopeY + xy * x + 2 * yy * y) ** 2,
  );
  return Math.sqrt((12 * sum(squaredSlopes)) / rows.length) < MOST_PLANE_TURN;
}

/**
 * The cylindricity test, and its like for the other curved kinds: enough is seen to be sure of the size.
 * A `piece` need not be sure yet, since others may join it.
 */
export function isWellSeen({ shape, sigma, rms, coverage: seen }: FittedShape, piece = false): boolean {
  const coverage = seen ?? 0;
  const { radius } = primitiveOf(shape);
  const holds = (size: number, deviation: number | null = null): boolean =>
    deviation !== null &&
    deviation < (piece ? 2 : 1) * MOST_RELATIVE_SIGMA * size &&
    size > LEAST_RADIUS_PER_RMS * rms;
  const round = coverage >= (piece ? PIECE_COVERAGE : LEAST_COVERAGE);
  const bulges =
    coverage >= NARROW_COVERAGE && radius * (1 - Math.cos(Math.PI * coverage)) > LEAST_BULGE_PER_RMS * rms;
  switch (shape.kind) {
    case 'plane':
    case 'circle':
      return true;
    case 'sphere':
      return coverage >= LEAST_SPHERE_COVERAGE / (piece ? 2 : 1) && holds(radius, sigma.radius);
    case 'cylinder': {
      // A short strip could as well be part of a cone.
      const length = distance(shape.start, shape.end);
      return (
        (round || (bulges && length > 1.5 * radius)) &&
        holds(radius, sigma.radius) &&
        length > Math.min(radius, 50 * rms)
      );
    }
    case 'cone': {
      const widening = shape.endRadius - shape.startRadius;
      const sure = widening > 6 * rms && (sigma.halfAngle ?? 90) < Math.min(1, 0.08 * shape.halfAngle);
      const slant = Math.hypot(distance(shape.start, shape.end), widening);
      return (
        (round || bulges) &&
        (sure || (piece && coverage < LEAST_COVERAGE)) &&
        slant > shape.endRadius / 3 &&
        radius > LEAST_CONE_RADIUS_PER_RMS * rms
      );
    }
    case 'torus':
      return (
        round &&
        shape.arc > LEAST_ARC &&
        holds(radius, sigma.minorRadius) &&
        holds(shape.majorRadius, sigma.majorRadius)
      );
  }
}

/** `leastSize` is the width or radius below which the samples are too coarse to judge a shape. */
export function verify(samples: Samples, region: Region, leastSize: number): boolean {
  const { primitive, members, tolerance } = region;
  if (
    members.length <
    Math.max(LEAST_SAMPLES, LEAST_SAMPLES_PER_PARAMETER * FREE_PARAMETERS[primitive.kind].length)
  )
    return false;
  const probes = someOf(members, TEST_SAMPLE);
  if (primitive.kind === 'plane') return isPlanar(samples, region, probes, leastSize);
  if (primitive.radius < leastSize || skewOf(samples, primitive, probes) > MOST_CURVED_SKEW) return false;
  const fit = describeFit(primitive, pick(samples.points, someOf(members, 4 * TEST_SAMPLE)));
  if (!fit.shape || fit.rms > MOST_RMS_PER_TOLERANCE * tolerance) return false;
  if (fit.shape.kind === 'cone') {
    const { start, end, halfAngle } = fit.shape;
    const area =
      (2 * Math.PI * (fit.coverage ?? 0) * primitiveOf(fit.shape).radius * distance(start, end)) /
      Math.cos(halfAngle * DEGREE);
    if (members.length * areaPerSample(samples, probes) < LEAST_CONE_FILL * area) return false;
  }
  return isWellSeen(fit, true) && !isFaceted(samples, probes, primitive, fit);
}
