import { DEGREE, dot, length, reject, scale } from '../../math/vector.ts';
import { fitCircle } from '../../shapes/circle-fit.ts';
import { BRINK } from '../edges/edge-map.ts';
import type { Edges } from '../edges/find-edges.ts';
import type { Arc } from './arcs.ts';
import type { Circle } from './circle.ts';
import { bulge, coveredArc, meanOver, misfit, positionsOf, waviness } from './edge-points.ts';
import { traceOnFace } from './face.ts';

// In grains. On smaller or flatter arcs, a corner or a square would pass for round.
const LEAST_RADIUS = 5;
const LEAST_BULGE = 2;

/** In grains. Rounding an edge to cells alone gives 0.29, and a wide beam adds to it. */
const MOST_MISFIT = 0.5;

/** As a share of the bulge. A square or a corner has more, whatever its size. */
const MOST_WAVINESS = 0.065;

/** Seen more nearly edge on, as on distant ground, one cell spans so much depth that any curve fits. */
const FLATTEST_VIEW = 5 * DEGREE;

const SHORTEST_ARC = 80 * DEGREE;

/** Without a face to vouch for it, an outline may be that of any rounded thing, so more of it must fit. */
const SHORTEST_BARE_ARC = 170 * DEGREE;

/** The circle that an arc stands for, or null if it is not clearly a round edge of the scene. */
export function measureCircle({ image, kinds }: Edges, arc: Arc, farthestRange: number): Circle | null {
  if (!isWideEnough(arc)) return null;
  const onFace = traceOnFace(image, arc);
  const { points } = onFace ?? arc;
  const shape = fitCircle(positionsOf(points));
  if (!shape || !isWideEnough({ circle: shape, points })) return null;
  const rms = Math.sqrt(meanOver(points, (point) => misfit(shape, point) ** 2));
  if (rms > MOST_MISFIT || waviness(shape, points) > MOST_WAVINESS * bulge(points)) return null;

  const circle: Circle = {
    ...shape,
    normal: scale(shape.normal, dot(shape.normal, shape.center) > 0 ? -1 : 1),
    arc: coveredArc(shape, points),
    grain: meanOver(points, ({ grain }) => grain),
    hasFace: onFace !== null,
  };
  const isOutline = meanOver(arc.points, ({ cell }) => (kinds[cell] === BRINK ? 1 : 0)) > 0.5;
  if (!circle.hasFace && circle.arc < SHORTEST_BARE_ARC) return null;
  return isOutline && belongsToViewpoint(circle, farthestRange) ? null : circle;
}

function isWideEnough({ circle, points }: Arc): boolean {
  return (
    circle.radius > LEAST_RADIUS * meanOver(points, ({ grain }) => grain) &&
    meanOver(points, ({ ray }) => Math.abs(dot(ray, circle.normal))) > Math.sin(FLATTEST_VIEW) &&
    bulge(points) > LEAST_BULGE &&
    coveredArc(circle, points) > SHORTEST_ARC
  );
}

/**
 * Some outlines are true circles, yet move with the scanner: a ball's silhouette, the blind spot under
 * the tripod, and the end of the scanner's reach. The axis of each runs through the scanner.
 */
function belongsToViewpoint(
  { center, normal, radius, grain, hasFace }: Circle,
  farthestRange: number,
): boolean {
  const offAxis = length(reject(center, normal));
  const range = Math.hypot(length(center), radius);
  if (!hasFace) return offAxis < Math.sin(20 * DEGREE) * range;
  const isCentred = offAxis < 0.1 * radius + 3 * grain;
  return isCentred && (radius > Math.sin(20 * DEGREE) * range || range > 0.97 * farthestRange);
}
