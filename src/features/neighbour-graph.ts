import { keepTree } from '../cloud/kd-tree.ts';
import type { Surfels } from '../cloud/surfels.ts';
import { beginWork } from '../kernels/machine.ts';
import type { SegmentationSettings } from './segmentation-settings.ts';

/** The neighbours of surfel i are `neighbours[starts[i]]` up to `neighbours[starts[i + 1]]`, nearest first. */
export interface NeighbourGraph {
  readonly starts: Uint32Array;
  readonly neighbours: Uint32Array;
}

const MOST_NEIGHBOURS = 64;

export function buildNeighbourGraph(surfels: Surfels, settings: SegmentationSettings): NeighbourGraph {
  const byDistance = settings.neighbourhood === 'distance';
  const wanted = byDistance
    ? MOST_NEIGHBOURS
    : Math.min(MOST_NEIGHBOURS, Math.max(1, Math.round(settings.neighbours)));
  const reach = byDistance ? (settings.distance ?? 1.8 * surfels.size) : Number.POSITIVE_INFINITY;
  const machine = beginWork();
  const tree = keepTree(machine, surfels.positions);
  const startsAt = machine.reserve(4 * (surfels.count + 1));
  const neighboursAt = machine.kernels.listNeighbours(tree, wanted, reach, startsAt);
  const starts = machine.take(Uint32Array, startsAt, surfels.count + 1);
  return { starts, neighbours: machine.take(Uint32Array, neighboursAt, starts[surfels.count]) };
}
