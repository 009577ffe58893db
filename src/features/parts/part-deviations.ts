import { invert } from '../../math/pose.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Part } from '../../shapes/csg/part.ts';
import { ballOfPart, transformPart } from '../../shapes/csg/part-geometry.ts';
import { PlacedPart } from '../../shapes/csg/placed-part.ts';
import { touchFinder } from '../../shapes/csg/point-observations.ts';
import { type DeviationInput, type Deviations, NO_SHAPE } from '../detection/deviations.ts';

export interface PartDeviationInput extends Required<Omit<DeviationInput, 'shapes'>> {
  /** In project coordinates. */
  readonly parts: readonly Part[];
}

/** For each point, the nearest part within reach, and the signed distance from its true boundary. */
export function measurePartDeviations({ parts, positions, pose, reach }: PartDeviationInput): Deviations {
  const count = positions.length / 3;
  const nearest = sharedArray(Int32Array, count).fill(NO_SHAPE);
  const distances = sharedArray(Float32Array, count).fill(Number.NaN);
  parts.forEach((part, place) => {
    const local = transformPart(invert(pose), part);
    const find = touchFinder([new PlacedPart(local)]);
    const {
      center: [x, y, z],
      radius,
    } = ballOfPart(local);
    const farthest = (radius + reach) ** 2;
    for (let index = 0; index < count; index++) {
      // Nearly all of a site's points lie far from any one part.
      const squared =
        (positions[3 * index] - x) ** 2 +
        (positions[3 * index + 1] - y) ** 2 +
        (positions[3 * index + 2] - z) ** 2;
      if (squared > farthest) continue;
      const touch = find(
        vectorAt(positions, index),
        nearest[index] === NO_SHAPE ? reach : Math.abs(distances[index]),
      );
      if (!touch) continue;
      nearest[index] = place;
      distances[index] = touch.contact.distance;
    }
  });
  return { nearest, distances };
}
