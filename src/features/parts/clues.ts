// What the points show before any kind of part is tried on them.

import { ignoreProgress } from '../../math/progress.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { best } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { eigenvalues, eigenvector } from '../../math/symmetric-eigen.ts';
import { distance, normalize, reject, subtract, type Vector3 } from '../../math/vector.ts';
import { momentsOf } from '../../shapes/estimates.ts';
import { someOf, vectorsOf } from '../../shapes/points.ts';
import type { Primitive } from '../../shapes/primitive.ts';
import { extractShapes } from '../detection/extract.ts';
import type { SitePoints } from '../detection/site-points.ts';
import { type Probes, probesOf, sampleSurfaces } from './probes.ts';

/** A simple surface among the points, with a few of its own. */
export interface Patch {
  readonly primitive: Primitive;
  readonly points: readonly Vector3[];
}

export interface Clues extends Probes {
  /** Largest first. */
  readonly patches: readonly Patch[];
  /** The axes and normals of the patches, and then the directions in which the points spread. */
  readonly directions: readonly Vector3[];
  /** The typical distance of the points from their middle. */
  readonly spread: number;
}

const MOST_SAMPLES = 2500;
/** As a share of the points' length. */
const LEAST_WIDTH = 1e-3;
const POINTS_PER_PATCH = 24;

/** Null if the points are too few, coincide or lie on a line. */
export function cluesOf(site: SitePoints, members: Uint32Array): Clues | null {
  const samples = sampleSurfaces(site, members, MOST_SAMPLES);
  if (!samples) return null;
  const probes = probesOf(site, samples);
  const { width, length } = momentsOf(probes.all.map(({ point }) => point)).plane();
  if (!(width > LEAST_WIDTH * length)) return null;
  const patches = best(
    extractShapes(site, samples, true, ignoreProgress).pieces,
    (piece) => piece.members.length,
  )
    .filter((piece) => piece.members.length > 0)
    .map((piece) => ({
      primitive: piece.primitive,
      points: vectorsOf(site.points, someOf(piece.members, POINTS_PER_PATCH)),
    }));
  const ofPatch = ({ primitive: { kind, axis, origin }, points }: Patch): Vector3[] => {
    if (kind === 'sphere') return [];
    return kind === 'torus' ? [axis, normalize(reject(subtract(meanOf(points), origin), axis))] : [axis];
  };
  const smooth = best(probes.all, ({ trust }) => trust, Math.ceil(0.8 * probes.all.length)).map(
    ({ point }) => point,
  );
  const middle = meanOf(smooth);
  const covariance = momentsOf(smooth).covariance();
  const principal = eigenvalues(covariance)
    .toReversed()
    .map((value) => eigenvector(covariance, value));
  return {
    ...probes,
    patches,
    directions: [...patches.flatMap(ofPatch), ...principal],
    spread: median(smooth.map((point) => distance(point, middle))),
  };
}
