import type { Condition } from '../../math/active-set.ts';
import type { Feasibility } from '../../math/constrained.ts';
import type { NormalEquations } from '../../math/normal-equations.ts';
import { unitVector } from '../../math/span.ts';
import { sum } from '../../math/statistics.ts';
import { subtract, type Vector3 } from '../../math/vector.ts';
import type { AddObservation } from './observations.ts';
import type { Part } from './part.ts';
import { movePart, type PlacedPart, POSE_PARAMETERS } from './placed-part.ts';
import type { Measure, Requirement } from './requirements.ts';

export type Placed = readonly PlacedPart[];

/** As a share of a part's size: the step of the central differences. */
const NUDGE = 1e-5;

/** The part as seen from `origin`. Differences would lose their digits in map coordinates. */
function seenFrom(origin: Vector3, part: Part): Part {
  return { ...part, pose: { ...part.pose, translation: subtract(part.pose.translation, origin) } };
}

/** Parts whose parameters stand in one row, under some requirements. */
export class Assembly implements Feasibility<Placed> {
  readonly parameters: number;
  /** Where each part's parameters begin. */
  readonly offsets: readonly number[];

  constructor(
    parts: readonly Part[],
    readonly requirements: readonly Requirement[],
  ) {
    const counts = parts.map(({ kind }) => POSE_PARAMETERS + kind.dimensions.length);
    this.offsets = counts.map((_, index) => sum(counts.slice(0, index)));
    this.parameters = sum(counts);
  }

  readonly move = (parts: Placed, step: readonly number[]): Placed =>
    parts.map((placed, index) =>
      placed.moved(step.slice(this.offsets[index], this.offsets[index] + placed.parameters)),
    );

  readonly conditions = (parts: Placed): (Condition & { requirement: Requirement })[] => {
    const origin = parts[0].part.pose.translation;
    const near = parts.map(({ part }) => seenFrom(origin, part));
    const nudged: Part[][][] = [];
    const nudgedOf = (index: number): Part[][] => {
      const { size, parameters } = parts[index];
      nudged[index] ??= Array.from({ length: parameters }, (_, parameter) =>
        [-1, 1].map((sign) =>
          movePart(
            near[index],
            unitVector(parameters, parameter).map((unit) => unit * sign * NUDGE * size),
            size,
          ),
        ),
      );
      return nudged[index];
    };
    const differentiate = (
      { parts: involved }: Requirement,
      base: Part[],
      measure: Measure,
    ): Float64Array[] => {
      const rows = measure(base).map(() => new Float64Array(this.parameters));
      involved.forEach((index, rank) => {
        nudgedOf(index).forEach((pair, parameter) => {
          const [below, above] = pair.map((part) => measure(base.with(rank, part)));
          for (const [row, slopes] of rows.entries())
            slopes[this.offsets[index] + parameter] =
              (above[row] - below[row]) / (2 * NUDGE * parts[index].size);
        });
      });
      return rows;
    };
    return this.requirements.flatMap((requirement) => {
      const base = requirement.parts.map((index) => near[index]);
      const measure = requirement.about(base, origin);
      let rows: Float64Array[] | undefined;
      return measure(base).map((value, row) => ({
        requirement,
        value,
        equality: requirement.equality,
        // Most calls only ask whether the conditions are met.
        get slopes(): Float64Array {
          rows ??= differentiate(requirement, base, measure);
          return rows[row];
        },
      }));
    });
  };

  adderTo(equations: NormalEquations): AddObservation {
    return (part, slopes, residual, weight) =>
      equations.addFrom(this.offsets[part], slopes, residual, weight);
  }
}
