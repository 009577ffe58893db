import { type Pose, poseThrough } from '../../../math/pose.ts';
import type { Matrix3 } from '../../../math/rotation.ts';
import { best } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import { addScaled, dot, scale, subtract, type Vector3 } from '../../../math/vector.ts';
import type { ScanPair } from '../../frames.ts';
import { Sweep } from '../../sweep.ts';
import { coincidingOffsets, type Offset } from './plane-offsets.ts';

const OFFSETS_PER_AXIS = 8;
const STOPS_PER_SWEEP = 3;
const VOTERS = 700;

/**
 * Finds translations for a rotation. Coinciding planes fix two axes of the target's frame; the third is
 * swept, so that furniture or columns can fix it where the scans share no wall across it.
 */
export class TranslationSearch {
  private readonly sweeps: Sweep[];

  constructor(
    private readonly pair: ScanPair,
    private readonly frame: Matrix3,
  ) {
    this.sweeps = frame.map((axis) => new Sweep(pair, axis, VOTERS));
  }

  offsetsFor(rotation: Matrix3): Offset[][] {
    return this.frame.map((axis) => coincidingOffsets(this.pair, rotation, axis, OFFSETS_PER_AXIS));
  }

  /** Sweeps from the `starts` best pairs of offsets for each axis. Likelier poses come first. */
  poses(rotation: Matrix3, starts: number, offsets = this.offsetsFor(rotation)): Pose[] {
    const { frame, pair } = this;
    const centred = poseThrough(rotation, pair.source.centre, pair.target.centre).translation;
    // With no planes across an axis, the scans' middles are the best guess along it.
    const choices = offsets.map((found, axis) =>
      found.length > 0 ? found : [{ offset: dot(centred, frame[axis]), weight: 1e-9 }],
    );
    const found = this.sweeps.flatMap((sweep, swept) => {
      const [first, second] = [(swept + 1) % 3, (swept + 2) % 3];
      const combinations = choices[first].flatMap((a) =>
        choices[second].map((b) => ({
          translation: addScaled(scale(frame[first], a.offset), frame[second], b.offset),
          weight: (a.weight / choices[first][0].weight) * (b.weight / choices[second][0].weight),
        })),
      );
      return best(combinations, ({ weight }) => weight, starts).flatMap(({ translation, weight }) => {
        const start = { rotation, translation: along(translation, frame[swept], centred) };
        const stops = sweep.stops(start, STOPS_PER_SWEEP);
        return stops.length > 0
          ? stops.map(({ pose, votes }) => ({ pose, worth: weight * votes }))
          : [{ pose: start, worth: weight }];
      });
    });
    return best(found, ({ worth }) => worth).map(({ pose }) => pose);
  }
}

/** How well the planes can be made to coincide under a rotation, from its offsets. */
export function plausibility(offsets: readonly Offset[][]): number {
  return sum(offsets.map((found) => found[0]?.weight ?? 0));
}

/** The point moved along a unit axis until it is level with `goal`. */
function along(point: Vector3, axis: Vector3, goal: Vector3): Vector3 {
  return addScaled(point, axis, dot(subtract(goal, point), axis));
}
