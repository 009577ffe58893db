// What the list, the selection and the deviation views know of a model, whatever its kind.
import type { Surface } from '../../features/detection/deviation-views.ts';
import type { Pose } from '../../math/pose.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { ModelRecord, PartRecord } from '../../project/project.ts';
import type { Distance } from '../../shapes/bounded-distance.ts';
import type { Ball } from '../../shapes/bounding-ball.ts';
import type { Cut } from '../../shapes/cross-section.ts';
import type { ShapeMesh } from '../../shapes/mesh.ts';
import type { PipeSize } from '../../shapes/pipe-sizes.ts';
import type { FittedShape } from '../../shapes/shape.ts';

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
  readonly surface: Surface;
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
  /** Of a simple shape: every dimension, in words under its name. */
  dimensions?(up: Vector3): Record<string, string>;
  /** Of a part, in project coordinates. */
  readonly part?: PartRecord;
}

let nextVersion = 0;

/** Makes `place` give the same geometry for as long as a stored model and its scan's pose stay the same. */
export function keptGeometry<Stored extends Surface>(
  place: (stored: Stored, pose: Pose) => Omit<PlacedGeometry, 'version'> & { readonly surface: Stored },
): (stored: Stored, pose: Pose) => PlacedGeometry & { readonly surface: Stored } {
  const kept = new WeakMap<Stored, { poseKey: string; geometry: PlacedGeometry & { surface: Stored } }>();
  return (stored, pose) => {
    const poseKey = JSON.stringify(pose);
    const known = kept.get(stored);
    if (known?.poseKey === poseKey) return known.geometry;
    const geometry = { ...place(stored, pose), version: nextVersion++ };
    kept.set(stored, { poseKey, geometry });
    return geometry;
  };
}
