import { NeighbourSearch } from '../cloud/neighbour-search.ts';
import type { Surfels } from '../cloud/surfels.ts';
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
  const search = new NeighbourSearch(surfels.tree);
  const starts = new Uint32Array(surfels.count + 1);
  const neighbours = new Uint32Array(surfels.count * wanted);
  let end = 0;
  for (let surfel = 0; surfel < surfels.count; surfel++) {
    // The nearest is the surfel itself.
    const found = search.searchAbout(surfels.positions, surfel, wanted + 1, reach);
    for (let rank = 1; rank < found; rank++) neighbours[end++] = search.found[rank];
    starts[surfel + 1] = end;
  }
  return { starts, neighbours };
}
