// Marks in photos as observations of a fit (Rabbani 7.2.2): each is the distance in pixels from its contour.
import { rotate } from '../../math/rotation.ts';
import { median, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';
import { cross, dot, length, normalize, scale, subtract, type Vector3 } from '../../math/vector.ts';
import type { Observations, Observer } from '../csg/observations.ts';
import type { PlacedPart } from '../csg/placed-part.ts';
import { type Assignment, assignMark, markSigma, STRAY_SIGMAS } from './assign-marks.ts';
import { type Camera, type Pixel, rayThrough } from './camera.ts';
import { nearestToRay } from './contour.ts';
import type { Mark, MarkedPhoto } from './photo.ts';
import { visibleContours } from './visible-contours.ts';

/** A mark and its contour, for one round. */
interface Sighting extends Assignment {
  readonly eye: Vector3;
  /** The mark's ray in the project, and how it changes over one pixel to the right and one down. */
  readonly ray: Vector3;
  readonly steps: readonly Vector3[];
  readonly weight: number;
}

function sight(
  camera: Camera,
  mark: Mark,
  assignment: Assignment,
  sharing: number,
  scatter: number,
): Sighting {
  const [x, y] = mark.pixel;
  const ray = rayThrough(camera, mark.pixel);
  const neighbours: Pixel[] = [
    [x + 1, y],
    [x, y + 1],
  ];
  const own = markSigma(mark);
  const shared = camera.sigma ?? 0;
  // A stray never loses all weight: where marks alone hold a dimension, they must draw it in from afar.
  const trust = Math.min(
    1,
    ((STRAY_SIGMAS * Math.max(scatter, Math.hypot(own, shared))) / assignment.away) ** 2,
  );
  return {
    ...assignment,
    eye: camera.pose.translation,
    ray,
    steps: neighbours.map((pixel) => subtract(rayThrough(camera, pixel), ray)),
    // The camera's error moves all marks on a contour alike, so more of them do not average it out.
    weight: trust / (own ** 2 + sharing * shared ** 2),
  };
}

/** The residual in pixels. Adds its derivatives to `slopes`. */
function measure(part: PlacedPart, sighting: Sighting, slopes: Float64Array): number {
  const { contour } = sighting.stretch;
  const eye = part.toLocal(sighting.eye);
  const [ray, ...steps] = [sighting.ray, ...sighting.steps].map((direction) =>
    rotate(part.partFromProject.rotation, direction),
  );
  const nearest = nearestToRay(part, contour, eye, ray, sighting.point);
  // A trial step that makes the contour vanish has gained nothing.
  if (!nearest) return sighting.away;
  const line = subtract(nearest.point, eye);
  const across = normalize(cross(nearest.tangent, line));
  const inPixels = scale(across, 1 / Math.hypot(...steps.map((step) => dot(step, across))));
  contour.forEach((face, index) => {
    part.addSlopes(face, nearest.point, dot(inPixels, nearest.duals[index]) / length(line), slopes);
  });
  return dot(inPixels, ray);
}

function sightingsIn({ camera, marks }: MarkedPhoto, parts: readonly PlacedPart[]): Sighting[] {
  if (marks.length === 0) return [];
  const stretches = visibleContours(camera, parts);
  const assignments = marks.map((mark) => assignMark(mark, stretches, parts));
  const names = assignments.map((found) => found && `${found.stretch.part} ${found.stretch.contour}`);
  // While the parts are far from the marks, or where the camera is poor, no mark is a stray for being as far.
  const scatter = SIGMA_PER_MEDIAN * median(assignments.flatMap((found) => found?.away ?? []));
  return assignments.flatMap((assignment, index) => {
    const sharing = names.filter((name) => name === names[index]).length;
    return assignment ? [sight(camera, marks[index], assignment, sharing, scatter)] : [];
  });
}

/** For `fitParts`. Each round gives every mark to the nearest visible contour anew. */
export function photoObservations(photos: readonly MarkedPhoto[]): Observations {
  return {
    assign(start): Observer {
      const sightings = photos.flatMap((photo) => sightingsIn(photo, start));
      return (parts, add) => {
        for (const sighting of sightings) {
          const { part } = sighting.stretch;
          const slopes = new Float64Array(parts[part].parameters);
          add(part, slopes, measure(parts[part], sighting, slopes), sighting.weight);
        }
      };
    },
  };
}
