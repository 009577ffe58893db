import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { dotWith } from '../../math/triples.ts';
import { type Vector3, vectorAt } from '../../math/vector.ts';
import { adjustRobustly } from '../../shapes/adjust.ts';
import { distancesFrom } from '../../shapes/distance-field.ts';
import { estimatePlane, momentsOf } from '../../shapes/estimates.ts';
import { pick, vectorsOf } from '../../shapes/points.ts';
import { centredOn, type Primitive } from '../../shapes/primitive.ts';
import type { FittedShape } from '../../shapes/shape.ts';
import type { Samples } from './samples.ts';

/** The corner of a box has three. */
const FACETS = 3;
const LEAST_FACET_SAMPLES = 8;
/** A curved shape must fit this many times more closely than one plane. */
export const LEAST_GAIN_OVER_PLANE = 2;
/** An arc's RMS distance from its best line, over its radius and the square of half its angle. */
const ARC_SCATTER = 0.15;

/** Groups the samples by their normals, as k-means does, and fits a plane to each group. */
function distancesFromFacets({ points, normals }: Samples, probes: readonly number[]): number[] {
  const alignment = (sample: number, direction: Vector3): number =>
    Math.abs(dotWith(normals, sample, direction));
  let directions = [vectorAt(normals, probes[0])];
  while (directions.length < FACETS) {
    const unlike = best(
      probes,
      (sample) => -Math.max(...directions.map((direction) => alignment(sample, direction))),
    );
    // Not the least alike of all, which would be a stray normal.
    directions.push(vectorAt(normals, unlike[Math.floor(unlike.length / 10)]));
  }
  let distances: number[] = [];
  for (let round = 0; round < 3; round++) {
    const groups = directions.map((): number[] => []);
    for (const sample of probes) {
      const alignments = directions.map((direction) => alignment(sample, direction));
      groups[alignments.indexOf(Math.max(...alignments))].push(sample);
    }
    const facets = groups
      .filter((group) => group.length >= LEAST_FACET_SAMPLES)
      .map((group) => {
        const flat = pick(points, group);
        const { primitive } = adjustRobustly(centredOn(estimatePlane(vectorsOf(points, group)), flat), flat, {
          rounds: 2,
        });
        return { normal: primitive.axis, distances: [...distancesFrom(primitive, flat)] };
      });
    directions = facets.map(({ normal }) => normal);
    distances = facets.flatMap((facet) => facet.distances);
  }
  return distances;
}

/** Whether one plane or a few explain the samples as well as the curved shape: an edge, a corner, a beam. */
export function isFaceted(
  samples: Samples,
  probes: Uint32Array,
  primitive: Primitive,
  { rms, coverage }: FittedShape,
): boolean {
  if (momentsOf(vectorsOf(samples.points, probes)).plane().residual < LEAST_GAIN_OVER_PLANE * rms)
    return true;
  const ratio =
    median(distancesFromFacets(samples, [...probes])) /
    median(distancesFrom(primitive, pick(samples.points, probes)));
  // Where facets would have to cut deep into a truly curved surface, even a draw speaks for them.
  const cut = ARC_SCATTER * primitive.radius * ((Math.PI * (coverage ?? 0)) / FACETS) ** 2;
  return ratio < (cut > 2 * rms ? 1.3 : 0.8);
}
