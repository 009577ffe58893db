import { transformPoint } from '../../../math/pose.ts';
import type { Vector3 } from '../../../math/vector.ts';
import type { CameraControl } from '../hooks/use-camera.ts';
import { useEscape } from '../hooks/use-escape.ts';
import type { PickedPoint, ViewName, ViewportScan } from '../viewport-props.ts';
import { clamp, firstSlice } from './sections.ts';
import type { Sections } from './use-sections.ts';

export type ToolName = 'slice' | 'box' | 'measure';

/** The view that is square to a slice across each axis. */
const SQUARE_VIEWS: readonly ViewName[] = ['side', 'front', 'plan'];

const TOOL_KEYS: Record<string, ToolName> = { k: 'slice', o: 'box', d: 'measure' };
const SLICE_STEPS: Record<string, number> = { ',': -1, '.': 1 };

/** The ends picked so far; null while the tool is off. */
export type Ends = readonly PickedPoint[] | null;

export interface Tools extends Sections {
  readonly open: Record<ToolName, boolean>;
  /** The measured line's ends in project coordinates: none, one or two. */
  readonly ends: readonly Vector3[];
  toggle(tool: ToolName): void;
  sliceAcross(axis: number): void;
  resetBox(): void;
  addEnd(end: PickedPoint): void;
  /** Acts on one of the tools' keys, and tells whether it was one. */
  onKey(key: string): boolean;
}

/** What the toolbar's tools do. The measured ends belong to their scans, and move with them. */
export function useTools(
  sections: Sections,
  [picked, setPicked]: readonly [Ends, (ends: Ends) => void],
  scans: readonly ViewportScan[],
  control: CameraControl,
): Tools {
  const { slice, box, extent, setSlice, setBox } = sections;
  const placed = (picked ?? []).flatMap((end) => {
    const scan = scans.find(({ id }) => id === end.scanId);
    return scan ? [{ end, inProject: transformPoint(scan.pose, end.point) }] : [];
  });

  function sliceAcross(axis: number): void {
    const first = firstSlice(scans, box ?? extent, axis, control.view.target);
    setSlice({ ...first, thickness: slice?.thickness ?? first.thickness });
    control.turnTo(SQUARE_VIEWS[axis]);
  }

  function resetBox(): void {
    setBox(extent);
    control.fit();
  }

  const toggles: Record<ToolName, () => void> = {
    slice: () => (slice ? setSlice(null) : sliceAcross(2)),
    box: () => (box ? setBox(null) : resetBox()),
    measure: () => setPicked(picked ? null : []),
  };

  useEscape(picked !== null, () => setPicked(placed.length > 0 ? [] : null));

  return {
    ...sections,
    open: { slice: slice !== null, box: box !== null, measure: picked !== null },
    ends: placed.map(({ inProject }) => inProject),
    toggle: (tool) => toggles[tool](),
    sliceAcross,
    resetBox,
    addEnd: (end) => setPicked(placed.length === 1 ? [placed[0].end, end] : [end]),
    onKey(key): boolean {
      if (key.toLowerCase() in TOOL_KEYS) toggles[TOOL_KEYS[key.toLowerCase()]]();
      else if (slice && key in SLICE_STEPS) {
        const { low, high } = box ?? extent;
        const position = slice.position + SLICE_STEPS[key] * slice.thickness;
        setSlice({ ...slice, position: clamp(position, low[slice.axis], high[slice.axis]) });
      } else return false;
      return true;
    },
  };
}
