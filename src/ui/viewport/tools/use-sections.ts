import { useMemo, useState } from 'react';
import type { Matrix3 } from '../../../math/rotation.ts';
import type { Clipping } from '../scene/clipping.ts';
import type { ViewportScan } from '../viewport-props.ts';
import { clippingOf, extentOf, firstSlice, type Slice, stillApplies } from './sections.ts';

export interface Sections {
  readonly slice: Slice | null;
  readonly box: Clipping | null;
  /** Of the scans, hidden ones too, so that hiding one moves nothing. */
  readonly extent: Clipping;
  setSlice(slice: Slice | null): void;
  setBox(box: Clipping | null): void;
}

/** The slice and the clipping box. One that the scans have left behind starts afresh round them. */
export function useSections(scans: readonly ViewportScan[], frame: Matrix3): Sections {
  const [slice, setSlice] = useState<Slice | null>(null);
  const [box, setBox] = useState<Clipping | null>(null);
  const extent = useMemo(() => extentOf(scans, frame), [scans, frame]);

  const [checked, setChecked] = useState(extent);
  if (checked !== extent && scans.length > 0) {
    setChecked(extent);
    const slab = clippingOf(slice, null);
    if (slice && slab && !stillApplies(slab, extent)) setSlice(firstSlice(scans, extent, slice.axis));
    if (box && !stillApplies(box, extent)) setBox(extent);
  }
  return { slice, box, extent, setSlice, setBox };
}
