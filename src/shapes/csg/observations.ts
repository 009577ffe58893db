import type { PlacedPart } from './placed-part.ts';

/**
 * Takes one observation of the part with this index: the derivatives of its residual by that part's
 * parameters, the residual in any unit, and one over its variance in that unit, times any robust weight.
 */
export type AddObservation = (part: number, slopes: Float64Array, residual: number, weight: number) => void;

/** Adds the same observations with the same weights whenever it is called, linearised at `parts`. */
export type Observer = (parts: readonly PlacedPart[], add: AddObservation) => void;

/** Measurements that join a fit, such as scanned points or points on contours in a photo. */
export interface Observations {
  /** Called before each round of a fit, to give each measurement to a face or contour and to weigh it. */
  assign(parts: readonly PlacedPart[]): Observer;
}
