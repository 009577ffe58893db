import { PointsNeeded } from '../../cloud/points-needed.ts';
import { buildRangeImage } from '../../cloud/range-image.ts';
import { holdsAll } from '../../cloud/scan.ts';
import { best, distinct } from '../../math/selection.ts';
import { distance, dot, vectorAt } from '../../math/vector.ts';
import { type Edges, findEdges } from '../edges/find-edges.ts';
import type { PreparedScan } from '../prepare-scan.ts';
import { arcsOf, curveOf, growArc } from './arcs.ts';
import type { Circle } from './circle.ts';
import { edgePoint } from './edge-points.ts';
import { measureCircle } from './measure-circle.ts';

/**
 * The round edges of a scan (Chen and Stamos, section 3), in its local coordinates, best seen first.
 * A scan without a viewpoint has no range image, and so no circles.
 */
export function findCircles({
  scan,
  viewpoint,
  noise,
}: Pick<PreparedScan, 'scan' | 'viewpoint' | 'noise'>): Circle[] {
  if (viewpoint && !holdsAll(scan)) throw new PointsNeeded();
  return viewpoint ? circlesAmong(findEdges(buildRangeImage(scan, viewpoint), noise)) : [];
}

function circlesAmong(edges: Edges): Circle[] {
  const { image, chains } = edges;
  const curves = chains.map((chain) =>
    curveOf(chain.map((cell) => edgePoint(image, cell, vectorAt(image.points, cell)))),
  );
  const seeds = best(
    curves.flatMap(({ points }) => arcsOf(points)),
    ({ points }) => points.length,
  );
  const farthestRange = image.ranges.reduce((most, range) => Math.max(most, range), 0);
  const isTaken = new Uint8Array(image.ranges.length);
  const circles: Circle[] = [];
  for (const seed of seeds) {
    if (seed.points.filter(({ cell }) => isTaken[cell]).length > seed.points.length / 2) continue;
    const arc = growArc(seed, curves);
    const circle = measureCircle(edges, arc, farthestRange);
    if (!circle) continue;
    circles.push(circle);
    for (const { cell } of arc.points) isTaken[cell] = 1;
  }
  return distinct(
    best(circles, ({ arc, radius, grain }) => (arc * radius) / grain),
    coincide,
  );
}

function coincide(a: Circle, b: Circle): boolean {
  const gap = distance(a.center, b.center) + Math.abs(a.radius - b.radius);
  return gap < 1.5 * Math.max(a.grain, b.grain) && dot(a.normal, b.normal) > 0.95;
}
