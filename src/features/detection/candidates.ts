import { best } from '../../math/selection.ts';
import { adjustRobustly, type RobustFit, robustScatter } from '../../shapes/adjust.ts';
import { distancesFrom } from '../../shapes/distance-field.ts';

import { pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { centredOn, type Primitive } from '../../shapes/primitive.ts';
import type { ShapeKind, SurfaceKind } from '../../shapes/shape.ts';
import { estimatesOf, startsFromCylinder } from '../../shapes/starts.ts';
import { houghCylinder, houghPlane } from './hough.ts';
import type { Region, Regions } from './regions.ts';
import type { Samples } from './samples.ts';
import { isBand, isClearlyCurved, isDistinct, isStepped, verify } from './verification.ts';

/** A kind with more parameters always fits a little better, so it must explain clearly more to be chosen. */
const PREFERENCE: Record<ShapeKind, number> = {
  plane: 1,
  circle: 0,
  sphere: 0.92,
  cylinder: 0.92,
  cone: 0.84,
  torus: 0.82,
};

/** The lead that leaves no doubt. */
const OUTDONE = 1.3;
const MOST_OF = 0.85;
/** In multiples of the noise: a fit with more scatter is not worth growing. */
const HOPELESS = 4;
const ESTIMATE_SAMPLE = 150;
const ADJUSTED_STARTS = 3;

export interface Choice {
  readonly region: Region;
  /** False if the best explanation fails its test, so that nothing should be reported. */
  readonly verified: boolean;
}

/** The best fit of a kind to samples that mostly belong to one surface. */
export function fitKind(
  { points, normals }: Samples,
  kind: SurfaceKind,
  members: ArrayLike<number>,
  cylinder?: Primitive,
): RobustFit | undefined {
  const chosen = someOf(members, ESTIMATE_SAMPLE);
  const oriented = { points: vectorsOf(points, chosen), normals: vectorsOf(normals, chosen) };
  const flat = pick(points, chosen);
  const starts = [
    ...estimatesOf(kind, oriented),
    ...(cylinder ? startsFromCylinder(kind, cylinder, oriented.points) : []),
  ].map((start) => centredOn(start, flat));
  const likeliest = best(
    starts,
    (start) => -robustScatter(start, distancesFrom(start, flat)),
    ADJUSTED_STARTS,
  );
  const fits = likeliest.map((start) => adjustRobustly(start, flat, { rounds: 5, settled: 0.03 }));
  return best(
    fits.filter(({ scatter }) => scatter > 0),
    ({ scatter }) => -scatter,
    1,
  )[0];
}

const worthOf = ({ primitive, support }: Region): number => PREFERENCE[primitive.kind] * support;

/**
 * The shape that explains most of a segment. The Hough transforms find a plane and a cylinder; either may
 * be a piece of a sphere, cone or torus, so those are grown from it.
 */
export function chooseShape(regions: Regions, segment: readonly number[], leastSize: number): Choice | null {
  const { samples } = regions;
  const noise = regions.noiseOf(segment);
  const fills = (region: Region | null): region is Region =>
    region !== null && region.members.length > MOST_OF * segment.length;
  const flat = houghPlane(samples, segment, Math.max(6 * noise, samples.size / 2));
  const plane = flat && regions.grow(flat.primitive, flat.voters, noise);
  if (fills(plane) && verify(samples, plane, leastSize)) return { region: plane, verified: true };

  const round = houghCylinder(samples, segment);
  const cylinder = round && regions.grow(round.primitive, round.voters, noise, 'ideal');
  const grown = [plane, cylinder].filter((region) => region !== null);
  const [piece = null] = best(grown, worthOf, 1);
  // A piece says little about its whole, so the segment is tried first, unless the piece is most of it.
  const pools = [...(fills(piece) ? [] : [segment]), ...(piece ? [piece.members] : [])];
  for (const kind of ['cylinder', 'sphere', 'cone', 'torus'] as const) {
    for (const pool of pools) {
      const fit = fitKind(samples, kind, pool, cylinder?.primitive);
      if (!fit || !isDistinct(fit.primitive) || fit.scatter > HOPELESS * noise) continue;
      const region = regions.grow(fit.primitive, pool, noise);
      if (region) grown.push(region);
      if (fills(region)) break;
    }
  }

  return chooseAmong(samples, grown, leastSize);
}

/** The best of rival explanations of one surface, and the simplest where several are as good. */
export function chooseAmong(samples: Samples, rivals: readonly Region[], leastSize: number): Choice | null {
  const { points } = samples;
  const [plane] = best(
    rivals.filter(({ primitive }) => primitive.kind === 'plane'),
    worthOf,
    1,
  );
  const [curved] = best(
    rivals.filter(
      ({ primitive, members }) =>
        primitive.kind !== 'plane' && isDistinct(primitive) && !isStepped(primitive, points, members),
    ),
    (region) => worthOf(region) / (isBand(region.primitive, points, region.members) ? OUTDONE : 1),
    1,
  );
  const judge = (region: Region): Choice => ({ region, verified: verify(samples, region, leastSize) });
  if (!plane || !curved) return plane || curved ? judge(plane ?? curved) : null;
  const [flat, round] = [judge(plane), judge(curved)];
  const lead = worthOf(curved) / worthOf(plane);
  if (round.verified) return flat.verified && lead <= 1 ? flat : round;
  // A curved shape that fails its test rules out a plane only if it is clearly curved and much the better:
  // a floor that sags a little is a plane all the same.
  return lead > (flat.verified ? OUTDONE : 1) && isClearlyCurved(curved.primitive, points, curved.members)
    ? round
    : flat;
}
