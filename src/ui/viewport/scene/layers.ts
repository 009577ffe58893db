import type { Matrix3 } from '../../../math/rotation.ts';
import type { Vector3 } from '../../../math/vector.ts';
import { type Details, NO_DETAILS } from '../detail/details.ts';
import { clippingOf, type Slice } from '../tools/sections.ts';
import type { ColorMode, PosedCloud, ValueScale, ViewportScan, ViewSettings } from '../viewport-props.ts';
import { boundsAlong, bulkOf } from './bounds.ts';
import type { Clipping } from './clipping.ts';
import { type Room, roomOf, scannedSide } from './surroundings.ts';

/** What colours the points: a colour mode, or the owner's values. */
export type Paint = ColorMode | 'value';

/** One visible scan, as it is drawn and picked. */
export interface Layer extends PosedCloud, Pick<ViewportScan, 'id' | 'sketch' | 'measure'> {
  /** The scan's values for the colour mode, where the mode takes any and the scan has them. */
  readonly values?: Uint8Array | Int32Array | Float32Array;
  readonly mask?: Uint8Array;
  readonly clipping: Clipping | null;
  /** Surfaces are hidden when seen from the other side than this point, in stored coordinates. */
  readonly seenFrom: Vector3 | null;
  /** Set for an indoor scan that is to be opened up. */
  readonly room: Room | null;
  readonly dimmed: boolean;
}

/** All that decides the picture, but for the camera. */
export interface Scene {
  /** Another array whenever anything but the details changes. */
  readonly layers: readonly Layer[];
  readonly details: Details;
  readonly settings: ViewSettings;
  readonly paint: Paint;
  readonly valueScale: ValueScale | null;
  readonly slice: Slice | null;
  /** The slice and the clipping box in one, along `frame`. */
  readonly clipping: Clipping | null;
  /** Rows: to the right in plan, away in plan, up. */
  readonly frame: Matrix3;
  readonly up: Vector3;
  /** The lowest and the highest point of the bulk, along `up` in project coordinates. */
  readonly heights: readonly [number, number];
  /** Nothing higher is drawn. */
  readonly cut: number;
}

export interface SceneOptions {
  /** The other scans are dimmed. */
  readonly pickable?: readonly number[];
  readonly valueScale?: ValueScale | null;
  readonly isolating?: boolean;
  readonly slice?: Slice | null;
  readonly box?: Clipping | null;
}

export function valuesFor(scan: ViewportScan, mode: Paint): Layer['values'] {
  const { cloud, segments, classes } = scan;
  const values = {
    intensity: cloud.intensities,
    rgb: cloud.colors,
    segments,
    conflict: classes,
    value: scan.values,
  };
  const found = mode === 'scan' || mode === 'height' ? undefined : values[mode];
  return found && found.length >= cloud.count ? found : undefined;
}

export function buildScene(
  scans: readonly ViewportScan[],
  frame: Matrix3,
  settings: ViewSettings,
  { pickable, valueScale = null, isolating, slice = null, box = null }: SceneOptions = {},
): Scene {
  const up = frame[2];
  const paint = valueScale ? 'value' : settings.colorMode;
  const clipping = clippingOf(slice, box);
  // A slice is open already, and must show all that it cuts.
  const seeInside = settings.seeInside && !slice && !isolating;
  const layers = scans
    .filter((scan) => scan.visible && scan.cloud.count > 0)
    .map((scan): Layer => {
      const room = seeInside ? roomOf(scan, up) : null;
      // A scan of one side of an object has no inside, and would simply vanish when seen from behind.
      const hasInside = seeInside && (room || (scan.viewpoint && !scannedSide(scan)));
      return {
        ...scan,
        values: valuesFor(scan, paint),
        clipping,
        // Where the scanner's position is unknown, the middle of a room tells its inside just as well.
        seenFrom: hasInside ? (scan.viewpoint ?? scan.cloud.middle) : null,
        room,
        dimmed: pickable !== undefined && !pickable.includes(scan.id),
      };
    });
  const { low, high } = boundsAlong(frame, layers.flatMap(bulkOf));
  const cut = settings.cutHeight < 1 && !slice ? low[2] + settings.cutHeight * (high[2] - low[2]) : Infinity;
  return {
    layers,
    details: NO_DETAILS,
    settings,
    paint,
    valueScale,
    slice,
    clipping,
    frame,
    up,
    heights: [low[2], high[2]],
    cut,
  };
}
