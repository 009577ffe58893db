// What the list, the selection and the deviation views know of a model, whatever its kind.
import type { Vector3 } from '../../math/vector.ts';
import type { ModelRecord } from '../../project/project.ts';
import type { Distance } from '../../shapes/bounded-distance.ts';
import type { Ball } from '../../shapes/bounding-ball.ts';
import type { Cut } from '../../shapes/cross-section.ts';
import type { ShapeMesh } from '../../shapes/mesh.ts';
import type { PipeSize } from '../../shapes/pipe-sizes.ts';
import type { FittedShape, Shape } from '../../shapes/shape.ts';

/** Models of one family share a colour, and are shown and hidden together. */
export interface Family {
  readonly name: string;
  readonly plural: string;
  readonly color: string;
}

/** A model in project coordinates. The object lasts as long as the model stays where and as it is. */
export interface PlacedGeometry {
  /** Shared with no other geometry. */
  readonly version: number;
  /** What the workers measure the points against. */
  readonly surface: Shape;
  readonly mesh: ShapeMesh;
  readonly ball: Ball;
  readonly distance: Distance;
  /** Of a flat model: a point on the side that was scanned. */
  readonly scannedFrom?: Vector3;
  /** The cross-section `share` of the way from one end to the other. */
  cutAt(share: number, up: Vector3): Cut;
}

export interface ModelItem extends ModelRecord, Pick<FittedShape, 'points' | 'rms' | 'coverage'> {
  readonly name: string;
  readonly family: Family;
  readonly geometry: PlacedGeometry;
  /** The leading dimension, in metres for sorting and in words with its sigma. */
  readonly size: { readonly value: number; readonly text: string };
  readonly length: number | null;
  readonly pipe: PipeSize | null;
  /** Every dimension, in words under its name. */
  dimensions(up: Vector3): Record<string, string>;
}
