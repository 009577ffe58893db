// The values and the mask of a detail's points. Segments, classes and distances between scans are found for
// patches of surface, so a point takes those of the nearest point of the overview.
import { gatherRows } from '../cloud/order-points.ts';
import type { Layer } from '../scene/layers.ts';
import type { Piece } from '../scene/pieces.ts';
import type { Readings } from '../viewport-props.ts';

type Values = NonNullable<Layer['values']>;
type Source = Pick<Piece, 'layer' | 'detail'>;

/** By the overview's values, then by a detail's parents. */
const inheritances = new WeakMap<Values, WeakMap<Uint32Array, Values>>();

function inherited<Kind extends Values>(values: Kind, parents: Uint32Array): Kind {
  const known = inheritances.get(values) ?? new WeakMap();
  inheritances.set(values, known);
  if (!known.has(parents)) known.set(parents, gatherRows(values, 1, parents));
  return known.get(parents) as Kind;
}

function measuredOf({ layer, detail }: Source): Readings | undefined {
  return detail?.measured?.by === layer.measure ? detail?.measured : undefined;
}

export function valuesOf(source: Source): Layer['values'] {
  const { values, cloud } = source.layer;
  const points = source.detail?.points;
  if (!points || !values) return values;
  if (values === cloud.colors) return points.colors;
  if (values === cloud.intensities) return points.intensities;
  const isMeasure = values instanceof Float32Array;
  return (isMeasure && measuredOf(source)?.values) || inherited(values, points.parents);
}

export function maskOf(source: Source): Layer['mask'] {
  const { layer, detail } = source;
  if (!detail || !layer.mask) return layer.mask;
  return measuredOf(source)?.mask ?? inherited(layer.mask, detail.points.parents);
}
