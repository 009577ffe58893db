import type { Surface } from '../../cloud/surface.ts';
import { best } from '../../math/selection.ts';
import type { NeighbourGraph } from '../neighbour-graph.ts';
import type { Planes } from '../planes.ts';
import { traceBorderLines } from './border-lines.ts';
import { findBorderPoints } from './border-points.ts';
import { findIntersectionLines } from './intersection-lines.ts';
import { type Line, lengthOf } from './line.ts';

/**
 * The lines where planes meet and where they end (Chao and Stamos, section 1), longest first, in local
 * coordinates. Without a viewpoint a border cannot be told from a shadow, so none is used.
 */
export function findLines(surface: Surface, graph: NeighbourGraph, planes: Planes): Line[] {
  const { lines, onLine } = findIntersectionLines(surface.surfels, graph, planes);
  const borders = surface.freeSpace
    ? findBorderPoints(surface, surface.freeSpace, graph, planes, onLine)
    : [];
  return best([...lines, ...traceBorderLines(borders, planes.planes, surface.surfels.size)], lengthOf);
}
