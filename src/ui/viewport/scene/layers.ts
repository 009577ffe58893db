import type { Matrix3 } from '../../../math/rotation.ts';
import type { Vector3 } from '../../../math/vector.ts';
import type { ColorMode, PosedCloud, ViewportScan, ViewSettings } from '../viewport-props.ts';
import { boundsAlong, bulkOf } from './bounds.ts';
import { type Room, roomOf, scannedSide } from './surroundings.ts';

/** One visible scan, as it is drawn and picked. */
export interface Layer extends PosedCloud {
  readonly id: number;
  /** The scan's values for the colour mode, where the mode takes any and the scan has them. */
  readonly values?: Uint8Array | Int32Array;
  /** Surfaces are hidden when seen from the other side than this point, in stored coordinates. */
  readonly seenFrom: Vector3 | null;
  /** Set for an indoor scan that is to be opened up. */
  readonly room: Room | null;
  readonly dimmed: boolean;
}

/** All that decides the picture, but for the camera. */
export interface Scene {
  readonly layers: readonly Layer[];
  readonly settings: ViewSettings;
  readonly up: Vector3;
  /** The lowest and the highest point of the bulk, along `up` in project coordinates. */
  readonly heights: readonly [number, number];
  /** Nothing higher is drawn. */
  readonly cut: number;
}

export function valuesFor(scan: ViewportScan, mode: ColorMode): Layer['values'] {
  const { cloud, segments, classes } = scan;
  const values = { intensity: cloud.intensities, rgb: cloud.colors, segments, conflict: classes };
  const found = mode === 'scan' || mode === 'height' ? undefined : values[mode];
  return found && found.length >= cloud.count ? found : undefined;
}

export function buildScene(
  scans: readonly ViewportScan[],
  frame: Matrix3,
  settings: ViewSettings,
  pickable?: readonly number[],
): Scene {
  const up = frame[2];
  const layers = scans
    .filter((scan) => scan.visible && scan.cloud.count > 0)
    .map((scan): Layer => {
      const room = settings.seeInside ? roomOf(scan, up) : null;
      // A scan of one side of an object has no inside, and would simply vanish when seen from behind.
      const hasInside = settings.seeInside && (room || (scan.viewpoint && !scannedSide(scan)));
      return {
        ...scan,
        values: valuesFor(scan, settings.colorMode),
        // Where the scanner's position is unknown, the middle of a room tells its inside just as well.
        seenFrom: hasInside ? (scan.viewpoint ?? scan.cloud.middle) : null,
        room,
        dimmed: pickable !== undefined && !pickable.includes(scan.id),
      };
    });
  const { low, high } = boundsAlong(frame, layers.flatMap(bulkOf));
  const cut = settings.cutHeight < 1 ? low[2] + settings.cutHeight * (high[2] - low[2]) : Infinity;
  return { layers, settings, up, heights: [low[2], high[2]], cut };
}
