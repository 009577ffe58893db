import { CellTable } from '../cloud/cell-table.ts';
import { compose, type Pose, shift } from '../math/pose.ts';
import { type Matrix3, rotate, transpose } from '../math/rotation.ts';
import { best } from '../math/selection.ts';
import { dotAt, dotWith } from '../math/triples.ts';
import { cross, DEGREE, perpendicular, scale, type Vector3 } from '../math/vector.ts';
import { resolutionOf } from './frames.ts';
import type { Probe } from './probe.ts';

/** A place along the sweep at which surfaces that face along it meet. */
export interface Stop {
  readonly pose: Pose;
  /** Signed, from the start. */
  readonly distance: number;
  readonly votes: number;
}

/** Surfaces more nearly parallel to the sweep than this sine fit anywhere along it. */
const LEAST_FACING = 0.3;
const PARALLEL = Math.cos(25 * DEGREE);
const TARGET_SAMPLES = 25_000;

/**
 * Slides the source along one direction of the target and finds every place where it fits. The target's
 * surfels are filed in columns along the direction, so a source surfel meets all its partners at once.
 */
export class Sweep {
  private readonly columns = new CellTable();
  /** For each column, its surfels' planes as five numbers each: normal, offset, and sweep per unit of height. */
  private readonly planes: number[][] = [];
  private readonly across: [Vector3, Vector3];
  private readonly size: number;
  /** The source's voters under the last rotation, which many sweeps share. */
  private voters: { rotation?: Matrix3; surfels: number[] } = { surfels: [] };

  constructor(
    private readonly probe: Probe,
    private readonly direction: Vector3,
    private readonly mostVoters: number,
  ) {
    const { positions, normals, planar } = probe.target.surfels;
    this.size = resolutionOf(probe);
    const side = scale(perpendicular(direction), 1 / (2 * this.size));
    this.across = [side, cross(direction, side)];
    for (const surfel of probe.target.order.subarray(0, TARGET_SAMPLES)) {
      if (!planar[surfel] || Math.abs(dotWith(normals, surfel, direction)) < LEAST_FACING) continue;
      const column = this.columns.add(
        Math.floor(dotWith(positions, surfel, this.across[0])),
        Math.floor(dotWith(positions, surfel, this.across[1])),
        0,
      );
      this.planes[column] ??= [];
      this.planes[column].push(
        normals[3 * surfel],
        normals[3 * surfel + 1],
        normals[3 * surfel + 2],
        dotAt(normals, surfel, positions, surfel),
        1 / dotWith(normals, surfel, direction),
      );
    }
  }

  /** The `limit` stops with the most votes. */
  stops(start: Pose, limit: number): Stop[] {
    const bins = this.vote(start);
    const stops: Omit<Stop, 'pose'>[] = [];
    for (const [bin, own] of bins) {
      const [before, after] = [bins.get(bin - 1), bins.get(bin + 1)];
      if ((before?.votes ?? 0) >= own.votes || (after?.votes ?? 0) > own.votes) continue;
      const near = ((before?.votes ?? 0) > (after?.votes ?? 0) ? before : after) ?? { votes: 0, moment: 0 };
      const votes = own.votes + near.votes;
      stops.push({ votes, distance: (own.moment + near.moment) / votes });
    }
    return best(stops, ({ votes }) => votes, limit).map((stop) => ({
      ...stop,
      pose: compose(shift(scale(this.direction, stop.distance)), start),
    }));
  }

  /** Source surfels that face along the sweep. */
  private votersFor(rotation: Matrix3): number[] {
    if (this.voters.rotation === rotation) return this.voters.surfels;
    const { order, surfels: all } = this.probe.source;
    const along = rotate(transpose(rotation), this.direction);
    const surfels: number[] = [];
    for (let rank = 0; rank < order.length && surfels.length < this.mostVoters; rank++) {
      const surfel = order[rank];
      if (all.planar[surfel] && Math.abs(dotWith(all.normals, surfel, along)) > LEAST_FACING)
        surfels.push(surfel);
    }
    this.voters = { rotation, surfels };
    return surfels;
  }

  private vote(start: Pose): Map<number, { votes: number; moment: number }> {
    const { probe, across } = this;
    const { position, normal } = probe;
    const bins = new Map<number, { votes: number; moment: number }>();
    const distances = new Float64Array(64);
    let lastKey = Number.NaN;
    let bin = { votes: 0, moment: 0 };
    probe.setPose(start);
    for (const surfel of this.votersFor(start.rotation)) {
      probe.carry(surfel);
      const column = this.columns.find(
        Math.floor(dotWith(position, 0, across[0])),
        Math.floor(dotWith(position, 0, across[1])),
        0,
      );
      if (column < 0) continue;
      let partners = 0;
      const planes = this.planes[column];
      for (let plane = 0; plane < planes.length && partners < distances.length; plane += 5) {
        const x = planes[plane];
        const y = planes[plane + 1];
        const z = planes[plane + 2];
        const alignment = x * normal[0] + y * normal[1] + z * normal[2];
        if ((probe.oriented ? alignment : Math.abs(alignment)) < PARALLEL) continue;
        distances[partners++] =
          (planes[plane + 3] - x * position[0] - y * position[1] - z * position[2]) * planes[plane + 4];
      }
      // Each surfel has one vote, which it shares among its partners. Those mostly lie on one surface.
      for (let index = 0; index < partners; index++) {
        const key = Math.round(distances[index] / this.size) | 0;
        if (key !== lastKey) {
          lastKey = key;
          bin = bins.get(key) ?? { votes: 0, moment: 0 };
          if (bin.votes === 0) bins.set(key, bin);
        }
        bin.votes += 1 / partners;
        bin.moment += distances[index] / partners;
      }
    }
    return bins;
  }
}
