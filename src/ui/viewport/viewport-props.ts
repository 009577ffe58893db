// Everything the rest of the interface needs to know about the viewport. Lengths are metres. "Stored"
// coordinates are a scan's own; "project" coordinates are where its pose puts them.
import type { ReactNode, Ref } from 'react';
import type { Pose } from '../../math/pose.ts';
import type { Matrix3 } from '../../math/rotation.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { Detail, DisplayCloud } from './cloud/display-cloud.ts';
import type { DetailRequest } from './cloud/make-details.ts';
import type { LassoRegion } from './lasso-region.ts';
import type { ValueScale } from './value-colors.ts';

export type { DisplayCloud, LassoRegion, ValueScale };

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

/** For each of some points, as `values` and `mask` of a scan. */
export interface Readings {
  readonly values: Float32Array;
  readonly mask: Uint8Array;
}

/** Gives readings for lists of a scan's points, which are offsets from its origin. */
export type Measure = (lists: readonly Float32Array[]) => Promise<readonly Readings[]>;

/** Makes details of a scan's overview, one for each request. It tells the user of a failure before it rejects. */
export type LoadDetails = (
  scanId: number,
  cloud: DisplayCloud,
  requests: readonly DetailRequest[],
) => Promise<readonly Detail[]>;

export interface ViewportScan extends PosedCloud {
  readonly id: number;
  readonly name: string;
  readonly visible: boolean;
  /** The cloud stands in for an overview that is yet to come, and has no details. */
  readonly sketch?: boolean;
  /** For the colour mode `segments`: a segment for each displayed point, or -1. */
  readonly segments?: Int32Array;
  /** For the colour mode `conflict`: for each displayed point 0 unknown, 1 agrees or 2 conflict. */
  readonly classes?: Uint8Array;
  /** Drawn while `valueScale` is set: metres for each displayed point, or NaN. Pass a new array to change it. */
  readonly values?: Float32Array;
  /** For each displayed point, 0 to hide it. Hidden points cannot be picked. Pass a new array to change it. */
  readonly mask?: Uint8Array;
  /** Gives streamed points values and a mask of their own, in place of the nearest displayed point's. */
  readonly measure?: Measure;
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
  readonly scanId?: number;
  /** In place of a scan: the pose of something that the owner draws, and moves in `onDrag`. */
  readonly pose?: Pose;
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

/** A pin in the scan's colour that follows the scan. Where labels crowd, the last ones shrink to dots. */
export interface Marker extends PickedPoint {
  /** A few characters, such as the number of a point pair or the name of a target. */
  readonly label: string;
  /** Markers of one id, such as a target in several scans, show as one where they coincide. */
  readonly id?: string | number;
  /** The tooltip and the name for screen readers; by default "Point <label> on <scan>". Say why it warns. */
  readonly description?: string;
  readonly selected?: boolean;
  readonly warning?: boolean;
}

/** Triangles in project coordinates. Keep the two arrays for as long as the shape is the same. */
export interface ModelMesh {
  readonly origin: Vector3;
  /** Three offsets from the origin for each vertex. Shading is smooth across shared vertices. */
  readonly positions: Float32Array;
  /** Three vertices for each triangle, all wound the same way. Both sides are drawn. */
  readonly indices: Uint32Array | Uint16Array;
}

/** A translucent surface among the points. A slice shows its cut as a line. */
export interface ViewportModel {
  readonly id: number;
  readonly mesh: ModelMesh;
  /** As #rrggbb. */
  readonly color: string;
  /** A selected or hovered model is outlined in white, and shows through whatever covers it. */
  readonly state?: 'normal' | 'selected' | 'hovered';
  /** See inside hides a flat mesh from the side opposite this point; by default the nearest scanner. */
  readonly scannedFrom?: Vector3;
}

/** A double-headed arrow in project coordinates, drawn over everything. */
export interface Arrow {
  /** Along `direction`, or about it. */
  readonly kind: 'straight' | 'turning';
  readonly center: Vector3;
  readonly direction: Vector3;
  /** Half its length, or the radius of its arc. By default it keeps one size on the screen. */
  readonly radius?: number;
  readonly label: string;
  readonly color?: string;
}

/** The edges of a box in project coordinates, drawn over everything. */
export interface OutlinedBox {
  readonly center: Vector3;
  /** Three unit rows, and the box's reach from its centre along each. */
  readonly axes: Matrix3;
  readonly halfSizes: Vector3;
  readonly label?: string;
  readonly color?: string;
  /** For what is left out, say. */
  readonly dashed?: boolean;
  readonly selected?: boolean;
}

/** While set, a drag draws a loop, which Escape cancels. The right button then does what the left one did. */
export interface Lasso {
  /** `lassoTest` in lasso-region.ts tells which points the region holds. */
  onLasso(region: LassoRegion): void;
}

/** While set, the cursor is a crosshair and a click without a drag picks the point under it. */
export interface Picking {
  /** Only these scans can be picked, and the others are dimmed. By default all that are visible. */
  readonly scanIds?: readonly number[];
  onPick(picked: PickedPoint): void;
  /** Takes a click on a curved model that shows no points there. Without it, the point behind is picked. */
  onPickModel?(id: number): void;
}

export type ViewName = '3d' | 'plan' | 'front' | 'side';

/** For the owner's own shortcuts and buttons. */
export interface ViewportHandle {
  /** Frames these scans, or all that are visible. */
  fit(scanIds?: readonly number[]): void;
  showView(view: ViewName): void;
  /** Flies to a ball in project coordinates, without turning. */
  frame(center: Vector3, radius: number): void;
}

/**
 * The viewport fills its parent. A changed pose is animated where the frame rate allows. The camera keeps
 * the visible scans framed until the user moves it, and again after Fit.
 */
export interface ViewportProps {
  readonly scans: readonly ViewportScan[];
  /** One function for as long as the viewport lasts. */
  readonly loadDetails: LoadDetails;
  /** Jobs are running. Where the processor does the drawing, the picture then stays coarse for longer. */
  readonly busy?: boolean;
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
  /** While it is on a scan, the arrow keys are left to the owner. */
  readonly nudge?: Nudge | null;
  readonly picking?: Picking | null;
  readonly lasso?: Lasso | null;
  readonly markers?: readonly Marker[];
  /** Makes the markers into buttons, also while picking. */
  onSelectMarker?(marker: Marker): void;
  readonly models?: readonly ViewportModel[];
  /** Called for a click, with null if it met no model. Picking and measuring take the click first. */
  onSelectModel?(id: number | null): void;
  readonly arrows?: readonly Arrow[];
  readonly boxes?: readonly OutlinedBox[];
  /** While set, points are coloured by the scans' `values`; `valueColor` in value-colors.ts gives the colours. */
  readonly valueScale?: ValueScale | null;
  /** Asks for `valueScale` to be unset, as the user chose a colour mode. Without it that choice is disabled. */
  onLeaveValues?(): void;
  /** Suspends See inside, so that a shape that the masks isolate shows whole from every side. */
  readonly isolating?: boolean;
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
  { keys: 'K', action: 'Slice' },
  { keys: ', / .', action: 'Move the slice by its thickness' },
  { keys: 'O', action: 'Clipping box' },
  { keys: 'D', action: 'Measure a distance' },
  { keys: 'Enter', action: 'Pick the point at the centre (while picking or measuring)' },
];
