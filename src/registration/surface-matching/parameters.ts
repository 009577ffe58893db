import { NormalEquations } from '../../math/normal-equations.ts';
import { compose, type Pose, shift, turnAbout } from '../../math/pose.ts';
import { type Matrix3, rotate, transpose } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { dotWith } from '../../math/triples.ts';
import { angleBetween, cross, dot, length, scale, type Vector3, vectorAt } from '../../math/vector.ts';
import { fileAxes, type ScanPair } from '../frames.ts';
import { type MatchingSettings, PARAMETERS } from './matching-settings.ts';
import type { Observations } from './observations.ts';
import type { Similarity } from './template.ts';

/**
 * The seven parameters while they are being estimated, each free, fixed or weighted (Akca and Gruen, eqs.
 * 8 to 11). The unknowns are lengths: turns and scale are measured at the distance `lever` from the station.
 */
export class Parameters implements Similarity {
  pose: Pose;
  scale = 1;
  /** Rows, in the target's coordinates; the last is the vertical. */
  readonly axes: Matrix3;
  readonly lever: number;
  /** The places in `PARAMETERS` of those that are not fixed. */
  readonly unknowns: readonly number[];
  /** By parameter, as lengths: the prior standard deviation, and the change since the start. */
  private readonly priors: readonly (number | null)[];
  private readonly changes = PARAMETERS.map(() => 0);
  private readonly all = new Float64Array(PARAMETERS.length);
  private readonly row: Float64Array;

  constructor({ source, target }: ScanPair, start: Pose, { priors, keepLevel }: MatchingSettings) {
    this.axes = fileAxes(target.scan.pose, target.up);
    this.lever = source.radius;
    this.pose = keepLevel ? levelled(start, fileAxes(source.scan.pose, source.up)[2], this.axes[2]) : start;
    const held = keepLevel ? { ...priors, omega: 0, phi: 0 } : priors;
    this.priors = PARAMETERS.map((name, index) => {
      const prior = held[name];
      return prior === null ? null : prior * this.lengthPerUnit(index);
    });
    this.unknowns = indices(PARAMETERS.length).filter((index) => this.priors[index] !== 0);
    this.row = new Float64Array(this.unknowns.length);
  }

  lengthPerUnit(parameter: number): number {
    return parameter >= 3 && parameter < 6 ? 1 : this.lever;
  }

  /** An observation's derivative by each unknown (eq. 8). The next call overwrites the result. */
  derivatives({ positions, normals }: Observations, index: number): Float64Array {
    const { all, row, axes, lever, unknowns } = this;
    const station = this.pose.translation;
    const x = (positions[3 * index] - station[0]) / lever;
    const y = (positions[3 * index + 1] - station[1]) / lever;
    const z = (positions[3 * index + 2] - station[2]) / lever;
    const momentX = y * normals[3 * index + 2] - z * normals[3 * index + 1];
    const momentY = z * normals[3 * index] - x * normals[3 * index + 2];
    const momentZ = x * normals[3 * index + 1] - y * normals[3 * index];
    for (let axis = 0; axis < 3; axis++) {
      all[axis] = axes[axis][0] * momentX + axes[axis][1] * momentY + axes[axis][2] * momentZ;
      all[3 + axis] = dotWith(normals, index, axes[axis]);
    }
    all[6] = x * normals[3 * index] + y * normals[3 * index + 1] + z * normals[3 * index + 2];
    for (let unknown = 0; unknown < row.length; unknown++) row[unknown] = all[unknowns[unknown]];
    return row;
  }

  /** The surface observations with the priors (eq. 10). `sigma` is that of a distance of unit weight. */
  normalEquations(observations: Observations, sigma: number): NormalEquations {
    const equations = new NormalEquations(this.unknowns.length);
    const { weights, distances } = observations;
    for (let index = 0; index < observations.count; index++)
      if (weights[index] > 0)
        equations.add(this.derivatives(observations, index), distances[index], weights[index]);
    for (const parameter of this.unknowns) {
      const prior = this.priors[parameter];
      const derivatives = this.unknowns.map((other) => Number(other === parameter));
      if (prior) equations.add(derivatives, this.changes[parameter], (sigma / prior) ** 2);
    }
    return equations;
  }

  /** Applies a step of the unknowns, and tells about how far it moved the scan's points. */
  advance(step: readonly number[]): number {
    const change = PARAMETERS.map((_, parameter) => step[this.unknowns.indexOf(parameter)] ?? 0);
    for (const parameter of this.unknowns) this.changes[parameter] += change[parameter];
    const [turn, move] = [0, 1].map((part) => rotate(transpose(this.axes), vectorAt(change, part)));
    const turned = turnAbout(this.pose.translation, scale(turn, 1 / this.lever));
    this.pose = compose(shift(move), compose(turned, this.pose));
    this.scale *= 1 + change[6] / this.lever;
    return length(turn) + length(move) + Math.abs(change[6]);
  }
}

/** The pose, tilted about its station by as little as makes the two verticals parallel. */
function levelled(pose: Pose, sourceUp: Vector3, targetUp: Vector3): Pose {
  const carried = rotate(pose.rotation, sourceUp);
  // Which end of the vertical is up was only a guess.
  const from = scale(carried, dot(carried, targetUp) < 0 ? -1 : 1);
  const axis = cross(from, targetUp);
  if (length(axis) === 0) return pose;
  return compose(turnAbout(pose.translation, scale(axis, angleBetween(from, targetUp) / length(axis))), pose);
}
