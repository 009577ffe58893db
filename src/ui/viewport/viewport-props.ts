// Everything the rest of the interface needs to know about the viewport. Lengths are metres. "Stored"
// coordinates are a scan's own; "project" coordinates are where its pose puts them.
import type { ReactNode, Ref } from 'react';
import type { Pose } from '../../math/pose.ts';
import type { Matrix3 } from '../../math/rotation.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { DisplayCloud } from './cloud/display-cloud.ts';

export type { DisplayCloud };

export interface OutlineLine {
  readonly start: Vector3;
  readonly end: Vector3;
}

export interface OutlineCircle {
  readonly center: Vector3;
  readonly normal: Vector3;
  readonly radius: number;
}

/** A scan's abstracted lines and circles, in stored coordinates. */
export interface ScanOutline {
  readonly lines: readonly OutlineLine[];
  readonly circles: readonly OutlineCircle[];
  /** Indices of those that match one of the other scan's. */
  readonly matchedLines?: readonly number[];
  readonly matchedCircles?: readonly number[];
}

/** A cloud at a pose. */
export interface PosedCloud {
  readonly cloud: DisplayCloud;
  /** Stored coordinates into project coordinates. */
  readonly pose: Pose;
  /** As #rrggbb; `scanColor(index)` in palettes.ts gives a colour-blind-safe one. */
  readonly color: string;
  /** Where the scanner stood, in stored coordinates. Needed to see through walls and to mark the station. */
  readonly viewpoint: Vector3 | null;
}

export interface ViewportScan extends PosedCloud {
  readonly id: number;
  readonly name: string;
  readonly visible: boolean;
  /** For the colour mode `segments`: a segment for each displayed point, or -1. */
  readonly segments?: Int32Array;
  /** For the colour mode `conflict`: for each displayed point 0 unknown, 1 agrees or 2 conflict. */
  readonly classes?: Uint8Array;
  /** Drawn in the right half when `sideBySide` is set. */
  readonly outline?: ScanOutline;
}

export type ColorMode = 'scan' | 'intensity' | 'rgb' | 'height' | 'segments' | 'conflict';

/** What the viewport's toolbar edits. The owner keeps it, and fetches segments or classes when asked for. */
export interface ViewSettings {
  readonly colorMode: ColorMode;
  /** A factor on the size that just closes the surfaces, from 0.25 to 2. */
  readonly pointSize: number;
  readonly eyeDomeLighting: boolean;
  /** Hides surfaces whose scanned side faces away from the camera: the ceiling and the near walls. */
  readonly seeInside: boolean;
  /** Hides what lies above this share of the scene's height; 1 hides nothing. */
  readonly cutHeight: number;
  readonly showStations: boolean;
}

export const DEFAULT_VIEW_SETTINGS: ViewSettings = {
  colorMode: 'scan',
  pointSize: 1,
  eyeDomeLighting: true,
  seeInside: true,
  cutHeight: 1,
  showStations: true,
};

/** A drag of the gizmo, measured from where it began. */
export interface NudgeDrag {
  /** The scan's pose after the drag: stored coordinates into project coordinates. */
  readonly pose: Pose;
  readonly kind: 'move' | 'turn';
  /** Which row of the gizmo's axes. */
  readonly axis: number;
  /** Metres along the axis, or radians about it. */
  readonly amount: number;
}

/** Shows the gizmo on one scan. The scan follows the drag by itself; its `pose` need only change at the end. */
export interface Nudge {
  readonly scanId: number;
  /** Three unit rows in project coordinates. The handles are named "Move along X" to "Turn about Z" after them. */
  readonly axes: Matrix3;
  /** Where the gizmo sits, in the scan's stored coordinates. By default at its scanner, or else its middle. */
  readonly pivot?: Vector3;
  /** At most once a frame. */
  onDrag?(drag: NudgeDrag): void;
  /** Once for each gesture; with null when Escape cancelled it or nothing moved. */
  onEnd(drag: NudgeDrag | null): void;
}

/** One measured point of a scan, in its stored coordinates. */
export interface PickedPoint {
  readonly scanId: number;
  readonly point: Vector3;
}

/** A pin in the scan's colour that follows the scan. */
export interface Marker extends PickedPoint {
  /** One or two characters, such as the number of a point pair. */
  readonly label: string;
}

/** While set, the cursor is a crosshair and a click without a drag picks the point under it. */
export interface Picking {
  /** Only these scans can be picked, and the others are dimmed. By default all that are visible. */
  readonly scanIds?: readonly number[];
  onPick(picked: PickedPoint): void;
}

export type ViewName = '3d' | 'plan' | 'front' | 'side';

/** For the owner's own shortcuts and buttons. */
export interface ViewportHandle {
  /** Frames these scans, or all that are visible. */
  fit(scanIds?: readonly number[]): void;
  showView(view: ViewName): void;
}

/**
 * The viewport fills its parent. A changed pose is animated where the frame rate allows. The camera keeps
 * the visible scans framed until the user moves it, and again after Fit.
 */
export interface ViewportProps {
  readonly scans: readonly ViewportScan[];
  /** A unit vector in project coordinates. */
  readonly up: Vector3;
  /** The scene's axes as unit rows in project coordinates; plan and elevations are squared to them. */
  readonly axes?: Matrix3 | null;
  readonly settings: ViewSettings;
  onSettingsChange(settings: ViewSettings): void;
  /** Colour modes that the owner cannot supply just now, each with the reason to show. */
  readonly unavailableModes?: Partial<Record<ColorMode, string>>;
  /** Makes the legend's scans into show and hide buttons. */
  onVisibleChange?(scanId: number, visible: boolean): void;
  /** Called for a click on a station's label. */
  onSelectScan?(scanId: number): void;
  readonly selectedScanIds?: readonly number[];
  /** While set, the arrow keys are left to the owner. */
  readonly nudge?: Nudge | null;
  readonly picking?: Picking | null;
  readonly markers?: readonly Marker[];
  /** Points on the left, the scans' outlines on the right, under one camera. */
  readonly sideBySide?: boolean;
  /** Laid over the bottom centre, which the viewport keeps free: a before and after switch, say. */
  readonly children?: ReactNode;
  readonly ref?: Ref<ViewportHandle>;
}

/** A plan of two scans at a candidate pose, on a 2D canvas that fills its parent's width. */
export interface ThumbnailProps {
  readonly target: PosedCloud;
  readonly source: PosedCloud;
  /** In the coordinates that the two poses lead into, as are `axes`. */
  readonly up: Vector3;
  readonly axes?: Matrix3 | null;
  /** For screen readers. */
  readonly label: string;
}

/** The keys that work while the viewport has the focus, for the list of shortcuts. */
export const VIEWPORT_KEYS: readonly { readonly keys: string; readonly action: string }[] = [
  { keys: 'Arrows', action: 'Orbit; in a plan or an elevation, pan (unless nudging)' },
  { keys: 'Shift + Arrows', action: 'Pan; in a plan or an elevation, orbit (unless nudging)' },
  { keys: '+ / -', action: 'Zoom' },
  { keys: 'F', action: 'Fit' },
  { keys: 'V', action: 'Next view: 3D, plan, front, side' },
  { keys: 'Enter', action: 'Pick the point at the centre (while picking)' },
];
