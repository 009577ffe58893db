import { sampleIndices } from '../../cloud/sampling.ts';
import { dotWith } from '../../math/triples.ts';
import { DEGREE } from '../../math/vector.ts';
import { adjustRobustly } from '../../shapes/adjust.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { pick, someOf } from '../../shapes/points.ts';
import { centredOn, type Primitive } from '../../shapes/primitive.ts';
import { noiseOf, type Samples } from './samples.ts';

/** A primitive with the connected samples that lie on it. */
export interface Region {
  readonly primitive: Primitive;
  readonly members: readonly number[];
  /** How far from the primitive a member may lie. */
  readonly tolerance: number;
  /** The number of members, each counted less the further it lies from the primitive. */
  readonly support: number;
}

export const UNCLAIMED = -1;
/** In standard deviations. */
const BAND = 3.5;
/** Built things are not ideal: how far a surface may stray, as a share of its size or its radius. */
const UNEVENNESS = 0.005;
const OVALITY = 0.03;
const LEAST_ALIGNMENT = Math.cos(30 * DEGREE);
const NOISE_RANGE = 2.5;
const FIT_SAMPLE = 300;
const MOST_ROUNDS = 12;
const LEAST_MEMBERS = 10;

function toleranceFor({ kind, reach, radius }: Primitive, scatter: number, noise: number): number {
  const form = kind === 'plane' ? UNEVENNESS * reach : OVALITY * Math.min(Math.abs(radius), reach / 2);
  // The noise is measured a little high where the surface curves tightly, so a closer fit is believed.
  return Math.max(0.7 * BAND * noise, Math.min(BAND * scatter, BAND * noise + form));
}

/** Grows regions over the samples that no shape has claimed yet. */
export class Regions {
  /** The shape that has claimed each sample. */
  readonly ownerOf: Int32Array;
  /** The last walk that met each sample, which saves clearing an array for each. */
  private readonly metBy: Uint32Array;
  private walk = 0;
  private readonly mostNoise: number;

  constructor(readonly samples: Samples) {
    this.ownerOf = new Int32Array(samples.count).fill(UNCLAIMED);
    this.metBy = new Uint32Array(samples.count);
    this.mostNoise = NOISE_RANGE * noiseOf(samples, sampleIndices(samples.count, 300), 300);
  }

  /** Edges and clutter pass for noise in a small neighbourhood, so the samples as a whole set it a limit. */
  noiseOf(members: ArrayLike<number>): number {
    return Math.min(this.mostNoise, noiseOf(this.samples, members));
  }

  /**
   * Fits and spreads in turn, from the seeds outwards, until the region stops growing. An `ideal` shape has
   * no allowance for unevenness, and so cannot swell into a compromise between two surfaces.
   */
  grow(
    start: Primitive,
    seeds: ArrayLike<number>,
    noise: number,
    form: 'ideal' | 'built' = 'built',
  ): Region | null {
    let region: Region | null = null;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const members: ArrayLike<number> = region?.members ?? seeds;
      const points = pick(this.samples.points, someOf(members, FIT_SAMPLE));
      const { primitive, scatter } = adjustRobustly(centredOn(region?.primitive ?? start, points), points, {
        rounds: 3,
        settled: 0.05,
      });
      const grown = this.spread(
        primitive,
        members,
        toleranceFor(primitive, form === 'ideal' ? Math.min(scatter, noise) : scatter, noise),
        noise,
      );
      if (grown.members.length < LEAST_MEMBERS) return null;
      if (region && grown.support < 1.02 * region.support && grown.members.length < 1.02 * members.length)
        return grown;
      region = grown;
    }
    return region;
  }

  private spread(primitive: Primitive, seeds: ArrayLike<number>, tolerance: number, noise: number): Region {
    const { points, normals, planar, graph } = this.samples;
    const { ownerOf, metBy } = this;
    const walk = ++this.walk;
    const field = new DistanceField(primitive);
    const members: number[] = [];
    const front: number[] = [];
    let support = 0;
    const meet = (sample: number): void => {
      metBy[sample] = walk;
      if (ownerOf[sample] !== UNCLAIMED) return;
      const distance = field.distanceAt(points, sample);
      if (!(Math.abs(distance) <= tolerance)) return;
      members.push(sample);
      // Where another surface crosses, its samples may join but lead no further.
      if (planar[sample] && Math.abs(dotWith(normals, sample, field.normal())) < LEAST_ALIGNMENT) return;
      support += 1 / (1 + (distance / (2 * noise)) ** 2);
      front.push(sample);
    };
    for (let index = 0; index < seeds.length; index++) meet(seeds[index]);
    for (const sample of front) {
      for (let edge = graph.starts[sample]; edge < graph.starts[sample + 1]; edge++) {
        if (metBy[graph.neighbours[edge]] !== walk) meet(graph.neighbours[edge]);
      }
    }
    return { primitive, members, tolerance, support };
  }

  /** The connected parts of the members that are unclaimed and not among `without`. */
  parts(members: Iterable<number>, without: readonly number[] = []): number[][] {
    const { graph } = this.samples;
    const { ownerOf, metBy } = this;
    const waiting = ++this.walk;
    for (const sample of members) if (ownerOf[sample] === UNCLAIMED) metBy[sample] = waiting;
    for (const sample of without) metBy[sample] = 0;
    const parts: number[][] = [];
    for (const seed of members) {
      if (metBy[seed] !== waiting) continue;
      metBy[seed] = 0;
      const part = [seed];
      for (const sample of part) {
        for (let edge = graph.starts[sample]; edge < graph.starts[sample + 1]; edge++) {
          const neighbour = graph.neighbours[edge];
          if (metBy[neighbour] !== waiting) continue;
          metBy[neighbour] = 0;
          part.push(neighbour);
        }
      }
      parts.push(part);
    }
    return parts;
  }
}
