import type { CircleShape } from '../../shapes/circle.ts';

/** A round edge in a scan's local coordinates. Its normal points to the scanner's side. */
export interface Circle extends CircleShape {
  /** Radians of it that were seen. */
  readonly arc: number;
  /** The point spacing along it, in metres, or the noise where that is coarser: the measure of its errors. */
  readonly grain: number;
  /** Whether it borders a flat face. That face gives its normal, far more exactly than the edge could. */
  readonly hasFace: boolean;
}
