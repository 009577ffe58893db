// Hough transforms for planes and cylinders (Rabbani 3.2 and 3.3). Each point has a normal, so it votes for
// a few cells where the thesis's point votes for a surface of them, and no range of radii need be given.
import { CellTable } from '../../cloud/cell-table.ts';
import { OrientationCells } from '../../math/orientation-cells.ts';
import { Random } from '../../math/random.ts';
import { dotWith } from '../../math/triples.ts';
import { addScaled, DEGREE, normalize, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { estimateAlong, estimatePlane, poleOf } from '../../shapes/estimates.ts';
import { someOf, vectorsOf } from '../../shapes/points.ts';
import { type Primitive, planeAxes } from '../../shapes/primitive.ts';
import type { Samples } from './samples.ts';

/** The strongest peak, and the samples that voted for it. */
export interface Hypothesis {
  readonly primitive: Primitive;
  readonly voters: readonly number[];
}

/** Cells of five degrees. A peak's direction is then refined from its voters. */
const ORIENTATIONS = new OrientationCells(18);
const PLANE_VOTERS = 600;
const AXIS_VOTERS = 120;
const CIRCLE_VOTERS = 600;
const LEAST_VOTERS = 8;
/** Normals closer than this meet at too flat an angle to place an axis. */
const LEAST_CROSSING = Math.sin(15 * DEGREE);
/** The side of a cell of positions as a share of the radius, and the log of the ratio between radius cells. */
const POSITION_CELL = 0.6;
const RADIUS_CELL = 0.4;

/** An accumulator with three whole coordinates, which keeps only the cells that get votes. */
class Accumulator {
  private readonly table = new CellTable();
  private readonly voters: number[][] = [];

  vote(x: number, y: number, z: number, voter: number): void {
    const cell = this.table.add(Math.floor(x), Math.floor(y), Math.floor(z));
    if (cell === this.voters.length) this.voters.push([]);
    this.voters[cell].push(voter);
  }

  peak(): number[] {
    return [...new Set(this.voters.reduce((most, cell) => (cell.length > most.length ? cell : most), []))];
  }
}

function peakDirection(votes: Uint32Array): Vector3 {
  return ORIENTATIONS.directions[votes.reduce((peak, count, cell) => (count > votes[peak] ? cell : peak), 0)];
}

/** First the direction of the normal, then the distance from the origin in cells of `depth`. */
export function houghPlane(
  { points, normals }: Samples,
  members: ArrayLike<number>,
  depth: number,
): Hypothesis | null {
  const sample = [...someOf(members, PLANE_VOTERS)];
  const votes = new Uint32Array(ORIENTATIONS.directions.length);
  for (const voter of sample) votes[ORIENTATIONS.cellOf(...vectorAt(normals, voter))]++;
  const peak = peakDirection(votes);
  const parallel = sample.filter(
    (voter) => Math.abs(dotWith(normals, voter, peak)) > Math.cos(2 * ORIENTATIONS.step),
  );
  const normal = normalize(
    parallel.reduce(
      (total, voter) => addScaled(total, vectorAt(normals, voter), Math.sign(dotWith(normals, voter, peak))),
      ZERO,
    ),
  );
  const distances = new Accumulator();
  for (const voter of parallel) {
    // Two overlapping sets of cells, so that no plane falls on the border of both.
    for (const phase of [0, 1])
      distances.vote(dotWith(points, voter, normal) / depth + phase / 2, phase, 0, voter);
  }
  const voters = distances.peak();
  return voters.length < LEAST_VOTERS
    ? null
    : { primitive: estimatePlane(vectorsOf(points, voters)), voters };
}

/** Step 1: each normal votes for the great circle of the axes that it is perpendicular to. */
function houghAxis(normals: Float32Array, members: ArrayLike<number>): Vector3 {
  const votes = new Uint32Array(ORIENTATIONS.directions.length);
  const lastVoter = new Int32Array(votes.length).fill(-1);
  const steps = Math.ceil((1.5 * Math.PI) / ORIENTATIONS.step);
  for (const voter of someOf(members, AXIS_VOTERS)) {
    const [first, second] = planeAxes(vectorAt(normals, voter));
    for (let step = 0; step < steps; step++) {
      const cosine = Math.cos((Math.PI * step) / steps);
      const sine = Math.sqrt(1 - cosine * cosine);
      const cell = ORIENTATIONS.cellOf(
        cosine * first[0] + sine * second[0],
        cosine * first[1] + sine * second[1],
        cosine * first[2] + sine * second[2],
      );
      if (lastVoter[cell] !== voter) votes[cell]++;
      lastVoter[cell] = voter;
    }
  }
  return peakDirection(votes);
}

/** Step 2: seen along the axis, two points vote for the centre and radius at which their normals meet. */
function houghCircle({ points, normals }: Samples, sample: readonly number[], axis: Vector3): number[] {
  const [first, second] = planeAxes(axis);
  const [xs, ys] = [first, second].map((direction) =>
    sample.map((voter) => dotWith(points, voter, direction)),
  );
  const [us, vs] = [first, second].map((direction) =>
    sample.map((voter) => dotWith(normals, voter, direction)),
  );
  const random = new Random(sample.length);
  const circles = new Accumulator();
  for (let pair = 0; pair < 4 * sample.length; pair++) {
    const a = pair % sample.length;
    const b = random.index(sample.length);
    const crossing = us[a] * vs[b] - vs[a] * us[b];
    if (Math.abs(crossing) < LEAST_CROSSING) continue;
    const alongA = ((xs[b] - xs[a]) * vs[b] - (ys[b] - ys[a]) * us[b]) / crossing;
    const alongB = ((xs[b] - xs[a]) * vs[a] - (ys[b] - ys[a]) * us[a]) / crossing;
    if (!(Math.abs(Math.log(Math.abs(alongA / alongB))) < RADIUS_CELL)) continue;
    const level = Math.round(Math.log(Math.abs(alongA)) / RADIUS_CELL);
    const side = POSITION_CELL * Math.exp(level * RADIUS_CELL);
    for (const voter of [sample[a], sample[b]])
      circles.vote((xs[a] + alongA * us[a]) / side, (ys[a] + alongA * vs[a]) / side, level, voter);
  }
  return circles.peak();
}

export function houghCylinder(samples: Samples, members: ArrayLike<number>): Hypothesis | null {
  const { points, normals } = samples;
  const peak = houghAxis(normals, members);
  const across = [...someOf(members, CIRCLE_VOTERS)].filter(
    (voter) => Math.abs(dotWith(normals, voter, peak)) < Math.sin(1.5 * ORIENTATIONS.step),
  );
  if (across.length < LEAST_VOTERS) return null;
  const axis = poleOf(vectorsOf(normals, across));
  const voters = houghCircle(samples, across, axis);
  if (voters.length < LEAST_VOTERS) return null;
  return { primitive: estimateAlong('cylinder', axis, vectorsOf(points, voters)), voters };
}
