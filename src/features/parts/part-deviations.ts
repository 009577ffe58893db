import { invert } from '../../math/pose.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Part } from '../../shapes/csg/part.ts';
import { transformPart } from '../../shapes/csg/part-geometry.ts';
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
  const find = touchFinder(parts.map((part) => new PlacedPart(transformPart(invert(pose), part))));
  for (let index = 0; index < count; index++) {
    const touch = find(vectorAt(positions, index), reach);
    if (!touch) continue;
    nearest[index] = touch.part;
    distances[index] = touch.contact.distance;
  }
  return { nearest, distances };
}
