// The contours of parts as a camera sees them, with hidden lines removed (Rabbani 7.2.2).
import { compose, invert, transformPoint } from '../../math/pose.ts';
import {
  addScaled,
  angleBetween,
  distance,
  dot,
  length,
  midpoint,
  normalize,
  reject,
  subtract,
  type Vector3,
} from '../../math/vector.ts';
import { ballAround } from '../csg/bounds.ts';
import type { PlacedPart } from '../csg/placed-part.ts';
import { type Camera, halfAngleOf, isInImage, type Pixel, pixelDistance, pixelOf } from './camera.ts';
import { type Contour, settle } from './contour.ts';
import { outlinesOf } from './outlines.ts';

interface Sample {
  /** In the part's own coordinates. */
  readonly point: Vector3;
  readonly pixel: Pixel;
}

/** An unbroken visible piece of one contour of the part with this index. */
export interface Stretch {
  readonly part: number;
  readonly contour: Contour;
  readonly samples: readonly Sample[];
}

/** The most pixels between two samples. */
const SPACING = 8;
/** Halvings of that spacing, to find where a contour passes out of sight. */
const END_HALVINGS = 5;
const MOST_HALVINGS = 24;
/** A line of sight is blocked once it is this many pixels deep in a solid, or else this share of its size. */
const GRAZE = 0.1;
const GRAZE_SHARE = { least: 2e-5, most: 1e-3 };

/** Marches towards the eye in strides that the solid's level shows to be free. */
function isBlocked(part: PlacedPart, point: Vector3, eye: Vector3, pixelsPerRadian: number): boolean {
  const ball = ballAround(part.bounds);
  const direction = normalize(subtract(eye, point));
  const toCenter = subtract(ball.center, point);
  const halfChord = Math.sqrt(ball.radius ** 2 - length(reject(toCenter, direction)) ** 2);
  const range = distance(eye, point);
  const end = Math.min(range, dot(toCenter, direction) + halfChord);
  const graze = Math.min(
    GRAZE_SHARE.most * part.size,
    Math.max(GRAZE_SHARE.least * part.size, (GRAZE * range) / pixelsPerRadian),
  );
  for (let along = Math.max(0, dot(toCenter, direction) - halfChord); along < end; ) {
    const level = part.boundary.level(addScaled(point, direction, along));
    if (level < -graze) return true;
    along += level + 2 * graze;
  }
  return false;
}

function stretchesOf(camera: Camera, parts: readonly PlacedPart[], index: number): Stretch[] {
  const part = parts[index];
  const partFromCamera = compose(part.partFromProject, camera.pose);
  const cameraFromPart = invert(partFromCamera);
  const eye = partFromCamera.translation;
  const [focalLength, halfAngle] = [camera.focalLength[0], halfAngleOf(camera)];
  const offAxis = (point: Vector3): number => angleBetween(transformPoint(cameraFromPart, point), [0, 0, 1]);
  const { center, radius } = ballAround(part.bounds);
  if (offAxis(center) > halfAngle + Math.asin(radius / distance(center, eye))) return [];
  const obstacles = parts.map((other) => ({
    other,
    otherFromPart: compose(other.partFromProject, part.part.pose),
    otherEye: other.toLocal(camera.pose.translation),
  }));

  /** The points after `from` up to `to`, close together wherever they may be in view. */
  const divide = (from: Vector3, to: Vector3, halvings = 0): Vector3[] => {
    const angle = angleBetween(subtract(from, eye), subtract(to, eye));
    if (angle * focalLength < SPACING || offAxis(from) > halfAngle + angle || halvings === MOST_HALVINGS)
      return [to];
    const middle = midpoint(from, to);
    return [...divide(from, middle, halvings + 1), ...divide(middle, to, halvings + 1)];
  };
  const look = (contour: Contour, rough: Vector3): Sample | null => {
    const point = settle(part, contour, eye, rough)?.point;
    const pixel = point && pixelOf(camera, transformPoint(cameraFromPart, point));
    if (!pixel || !isInImage(camera, pixel)) return null;
    const isHidden = obstacles.some(({ other, otherFromPart, otherEye }) =>
      isBlocked(other, transformPoint(otherFromPart, point), otherEye, focalLength),
    );
    return isHidden ? null : { point, pixel };
  };
  const lastInSight = (contour: Contour, seen: Sample, unseen: Vector3): Sample[] => {
    let [last, beyond] = [seen, unseen];
    for (let halving = 0; halving < END_HALVINGS; halving++) {
      const middle = midpoint(last.point, beyond);
      const sample = look(contour, middle);
      if (sample) last = sample;
      else beyond = middle;
    }
    return last === seen ? [] : [last];
  };

  return outlinesOf(part, eye).flatMap(({ contour, points }) => {
    const rough = points.flatMap((point, step) => (step === 0 ? [point] : divide(points[step - 1], point)));
    const looks = rough.map((point) => look(contour, point));
    const runs: Sample[][] = [];
    looks.forEach((sample, step) => {
      if (!sample) return;
      if (!looks[step - 1]) runs.push(step > 0 ? lastInSight(contour, sample, rough[step - 1]) : []);
      const run = runs[runs.length - 1];
      run.push(sample);
      if (looks[step + 1] === null) run.push(...lastInSight(contour, sample, rough[step + 1]));
    });
    return runs.filter(isLong).map((samples) => ({ part: index, contour, samples }));
  });
}

/** A hidden edge shows for a fraction of a pixel where it leaves a visible corner. */
function isLong(samples: readonly Sample[]): boolean {
  return samples.some(({ pixel }) => pixelDistance(pixel, samples[0].pixel) > 1);
}

/** Parts hide themselves and each other. */
export function visibleContours(camera: Camera, parts: readonly PlacedPart[]): Stretch[] {
  return parts.flatMap((_, index) => stretchesOf(camera, parts, index));
}
