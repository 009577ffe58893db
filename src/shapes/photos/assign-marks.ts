import { addScaled, DEGREE, subtract, type Vector3 } from '../../math/vector.ts';
import type { Part } from '../csg/part.ts';
import { PlacedPart } from '../csg/placed-part.ts';
import { type Camera, pixelDistance } from './camera.ts';
import type { ContourLine, Mark } from './photo.ts';
import { type Stretch, visibleContours } from './visible-contours.ts';

export interface Assignment {
  readonly stretch: Stretch;
  /** The stretch's point that is seen nearest to the mark, in its part's coordinates, and how many pixels off. */
  readonly point: Vector3;
  readonly away: number;
}

/** An image's edge that crosses a contour at more than this is some other contour's. */
const MOST_SKEW = Math.sin(30 * DEGREE);

/** A mark further from its contour than this many standard deviations is a stray. */
export const STRAY_SIGMAS = 3;

/** In pixels. Rabbani takes 1 for a click. */
export function markSigma({ normal }: Mark): number {
  return normal ? 0.5 : 1;
}

/** The nearest visible contour that runs the way of the mark's edge; null if there is none. */
export function assignMark(
  { pixel, normal, part }: Mark,
  stretches: readonly Stretch[],
  parts: readonly PlacedPart[],
): Assignment | null {
  let nearest: Assignment | null = null;
  for (const stretch of stretches) {
    if (part !== undefined && parts[stretch.part].part.id !== part) continue;
    const { samples } = stretch;
    for (let index = 1; index < samples.length; index++) {
      const [from, to] = [samples[index - 1], samples[index]];
      const [x, y] = from.pixel;
      const [runX, runY] = [to.pixel[0] - x, to.pixel[1] - y];
      const squaredRun = runX * runX + runY * runY;
      if (squaredRun === 0) continue;
      if (normal && (normal[0] * runX + normal[1] * runY) ** 2 > MOST_SKEW ** 2 * squaredRun) continue;
      const share = Math.min(1, Math.max(0, ((pixel[0] - x) * runX + (pixel[1] - y) * runY) / squaredRun));
      const away = pixelDistance(pixel, [x + share * runX, y + share * runY]);
      if (nearest && nearest.away <= away) continue;
      nearest = { stretch, away, point: addScaled(from.point, subtract(to.point, from.point), share) };
    }
  }
  return nearest;
}

export interface Overlay {
  readonly lines: ContourLine[];
  /** For each mark, the pixels to its contour; null if it has none. */
  readonly residuals: (number | null)[];
  /** The indices of marks that lie on no contour. Several after a fit mean that it may have taken the wrong edges. */
  readonly strays: number[];
}

/** What to draw over a photo. */
export function overlayOf(camera: Camera, parts: readonly Part[], marks: readonly Mark[] = []): Overlay {
  const placed = parts.map((part) => new PlacedPart(part));
  const stretches = visibleContours(camera, placed);
  const residuals = marks.map((mark) => assignMark(mark, stretches, placed)?.away ?? null);
  const isStray = (index: number): boolean =>
    (residuals[index] ?? Number.POSITIVE_INFINITY) >
    STRAY_SIGMAS * Math.hypot(markSigma(marks[index]), camera.sigma ?? 0);
  return {
    lines: stretches.map(({ part, contour, samples }) => ({
      part: parts[part].id,
      kind: contour.length === 2 ? 'edge' : 'silhouette',
      pixels: samples.map(({ pixel }) => pixel),
    })),
    residuals,
    strays: [...marks.keys()].filter(isStray),
  };
}
