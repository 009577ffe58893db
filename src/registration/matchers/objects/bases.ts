// Constraint propagation (Rabbani 6.3). Each match fixes part of the pose, and the next must respect it. For
// any mixture of kinds that comes to one rule: the objects' axes, and the offsets between them that do not
// depend on the view, must keep their lengths and their angles to each other.
import { frameFromDirections, type Matrix3, rotate, rotationBetweenFrames } from '../../../math/rotation.ts';
import { best, indices, pairsOf } from '../../../math/selection.ts';
import {
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vector3,
} from '../../../math/vector.ts';
import { beside, type Figure, isAlike, LEAST_SINE, type Match, SIGMAS } from './figures.ts';

/** An axis or an offset, and how far it may be wrong. */
interface Arm {
  readonly vector: Vector3;
  readonly slack: number;
}

/** The fewest objects of the source that fix a rotation: two, or three where two are spheres. */
export interface Base {
  readonly figures: readonly Figure[];
  /** The two arms that fix it best, as places in `armsOf`, and how far it may be wrong in radians. */
  readonly leading: readonly [number, number];
  readonly slack: number;
}

export interface BaseMatch {
  readonly matches: readonly Match[];
  readonly rotation: Matrix3;
}

/** A rotation less sure than this, in radians, would let anything agree. */
const MOST_SLACK = 0.1;

/** The bases among these figures. Those of earlier figures come first. */
export function* basesOf(figures: readonly Figure[]): Generator<Base> {
  for (const [place, last] of figures.entries()) {
    const earlier = figures.slice(0, place);
    const triples = pairsOf(earlier)
      .map((two) => [...two, last])
      .filter((three) => three.filter(({ axis }) => !axis).length >= 2);
    for (const group of [...earlier.map((first) => [first, last]), ...triples]) {
      const base = baseOf(group);
      if (base) yield base;
    }
  }
}

function baseOf(figures: readonly Figure[]): Base | null {
  const arms = armsOf(figures);
  const choices = pairsOf(indices(arms.length)).map((leading) => {
    const [a, b] = leading.map((place) => arms[place]);
    const sine = length(cross(a.vector, b.vector)) / (length(a.vector) * length(b.vector));
    const slack = Math.hypot(a.slack / length(a.vector), b.slack / length(b.vector)) / sine;
    return { figures, leading, slack: sine > LEAST_SINE ? slack : Number.POSITIVE_INFINITY };
  });
  return (
    best(
      choices.filter(({ slack }) => slack < MOST_SLACK),
      ({ slack }) => -slack,
    )[0] ?? null
  );
}

/** Each figure adds its axis, then its offset from each earlier figure. */
function armsOf(figures: readonly Figure[]): Arm[] {
  return figures.flatMap((figure, place) => [
    ...(figure.axis ? [{ vector: figure.axis, slack: SIGMAS * figure.axisSigma }] : []),
    ...figures.slice(0, place).map((earlier) => offsetBetween(earlier, figure)),
  ]);
}

function offsetBetween(from: Figure, to: Figure): Arm {
  const free = [...from.free];
  for (const direction of to.free) {
    const rest = beside(direction, free);
    if (length(rest) > LEAST_SINE) free.push(normalize(rest));
  }
  const offset = subtract(to.point, from.point);
  const [fromSigma, toSigma] = [from, to].map((figure) =>
    Math.hypot(figure.sigma, figure.free.length > 0 ? figure.axisSigma * length(offset) : 0),
  );
  return { vector: beside(offset, free), slack: SIGMAS * Math.hypot(fromSigma, toSigma) };
}

/** Every way to match a base among the target's figures. */
export function* matchBase(base: Base, targets: readonly Figure[]): Generator<BaseMatch> {
  const { figures, leading } = base;
  const own = armsOf(figures);
  const choices = figures.map((figure) => targets.filter((target) => isAlike(figure, target)));

  function* extend(chosen: readonly Figure[], facing: readonly Figure[]): Generator<BaseMatch> {
    const arms = armsOf(facing);
    if (!isCongruent(own, arms)) return;
    if (chosen.length < figures.length) {
      for (const next of choices[chosen.length]) {
        if (chosen.includes(next)) continue;
        yield* extend([...chosen, next], [...facing, next]);
        if (next.axis && !next.signed)
          yield* extend([...chosen, next], [...facing, { ...next, axis: scale(next.axis, -1) }]);
      }
      return;
    }
    const [from, to] = [own, arms].map((list) =>
      frameFromDirections(list[leading[0]].vector, list[leading[1]].vector),
    );
    const rotation = rotationBetweenFrames(from, to);
    // A mirror image has the same lengths and angles.
    const isProper = own.every(
      ({ vector, slack }, place) =>
        distance(rotate(rotation, vector), arms[place].vector) <
        slack + arms[place].slack + 2 * base.slack * length(vector),
    );
    if (isProper)
      yield { rotation, matches: figures.map((source, place) => ({ source, target: chosen[place] })) };
  }
  yield* extend([], []);
}

/** `arms` may be fewer than `own`, while the base is only partly matched. */
function isCongruent(own: readonly Arm[], arms: readonly Arm[]): boolean {
  const slackOf = (place: number): number => Math.hypot(own[place].slack, arms[place].slack);
  return arms.every(({ vector }, place) => {
    const mine = own[place].vector;
    if (Math.abs(length(mine) - length(vector)) > slackOf(place)) return false;
    for (let earlier = 0; earlier < place; earlier++) {
      const misfit = dot(mine, own[earlier].vector) - dot(vector, arms[earlier].vector);
      const slack =
        (length(mine) + slackOf(place)) * slackOf(earlier) + length(own[earlier].vector) * slackOf(place);
      if (Math.abs(misfit) > slack) return false;
    }
    return true;
  });
}
