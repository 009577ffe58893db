// Whether parts already stand for a shape or for another part.
import { add, addScaled, length, subtract, vectorAt } from '../../math/vector.ts';
import { ballOf, ballsMeet } from '../bounding-ball.ts';
import { meshOf } from '../mesh.ts';
import type { FittedShape } from '../shape.ts';
import { areaVector } from './cells.ts';
import type { FittedPart } from './part.ts';
import { ballOfPart, distanceToPart } from './part-geometry.ts';
import { meshOfPart } from './part-mesh.ts';

type PartFit = Pick<FittedPart, 'part' | 'rms'>;

/** Two fits of one surface agree to within this many times their RMS, plus this share of the part's size. */
const BAND = 4;
const SIZE_SHARE = 0.01;
/** Each triangle is asked at this many places, of equal area, on the way from a corner to the far side. */
const STATIONS = 5;

/** The share, from 0 to 1, of a model's area that lies on the boundary of any of the parts. */
export function shareOnParts(
  fit: Pick<FittedShape, 'shape' | 'rms'> | PartFit,
  parts: readonly PartFit[],
): number {
  const ball = 'part' in fit ? ballOfPart(fit.part) : ballOf(fit.shape);
  const near = parts.flatMap(({ part, rms }) => {
    const around = ballOfPart(part);
    const band = BAND * Math.max(rms, fit.rms) + SIZE_SHARE * around.radius;
    return ballsMeet(ball, around, band) ? { band, from: distanceToPart(part, band) } : [];
  });
  if (near.length === 0) return 0;
  const { origin, positions, indices } = 'part' in fit ? meshOfPart(fit.part) : meshOf(fit.shape);
  let [covered, total] = [0, 0];
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, indices[first + corner]));
    const area = length(areaVector([a, b, c]));
    for (let station = 0.5; station < STATIONS; station++) {
      const onSide = addScaled(b, subtract(c, b), (((2 * station) % STATIONS) + 0.5) / STATIONS);
      const point = add(origin, addScaled(a, subtract(onSide, a), Math.sqrt(station / STATIONS)));
      if (near.some(({ band, from }) => Math.abs(from(...point)) < band)) covered += area;
      total += area;
    }
  }
  return covered / total || 0;
}
