import type { RangeImage } from '../../cloud/range-image.ts';
import { type Chain, linkEdges } from './chains.ts';
import { removeCorners } from './corners.ts';
import { type EdgeImage, prepareEdgeImage } from './edge-image.ts';
import { mapEdges } from './edge-map.ts';

export interface Edges {
  /** The image that the cells refer to. */
  readonly image: EdgeImage;
  /** For each cell, one of the kinds in edge-map.ts. */
  readonly kinds: Uint8Array;
  readonly chains: readonly Chain[];
}

/** The edges of a range image (Chen and Stamos, section 2). `noise` is the scan's, in metres. */
export function findEdges(rangeImage: RangeImage, noise: number): Edges {
  const image = prepareEdgeImage(rangeImage, noise);
  const kinds = mapEdges(image);
  return { image, kinds, chains: linkEdges(image, kinds, removeCorners(image, kinds)) };
}
