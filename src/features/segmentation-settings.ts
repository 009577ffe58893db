/** The parameters of segmentation by smoothness constraint (Rabbani 2.2.2). */
export interface SegmentationSettings {
  /** `nearest` follows the point density; `distance` takes everything within a fixed reach. */
  readonly neighbourhood: 'nearest' | 'distance';
  /** For `nearest`: how many. */
  readonly neighbours: number;
  /** For `distance`: the reach in metres, or null to follow the scan's spacing. */
  readonly distance: number | null;
  /** The greatest angle between the normals of neighbours in a segment, in degrees. */
  readonly smoothness: number;
  /** Points whose residual lies above this percentile (0 to 100) join a segment but do not extend it. */
  readonly residualPercentile: number;
}

/** The thesis takes 30 neighbours among raw points; 12 surfels reach at least as far. */
export const DEFAULT_SEGMENTATION: SegmentationSettings = {
  neighbourhood: 'nearest',
  neighbours: 12,
  distance: null,
  smoothness: 15,
  residualPercentile: 98,
};
