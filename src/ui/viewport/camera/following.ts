import { angleBetweenRotations, type Matrix3 } from '../../../math/rotation.ts';
import { DEGREE, dot } from '../../../math/vector.ts';
import { pointsToFrame } from '../scene/bounds.ts';
import { type Clipping, cornersOf } from '../scene/clipping.ts';
import { scannedSide } from '../scene/surroundings.ts';
import type { PosedCloud, ViewName } from '../viewport-props.ts';
import type { Camera, Size } from './camera.ts';
import { framing, showMuchTheSame, VIEW_NAMES, viewRotation } from './framing.ts';

/** A camera at less than this share of the distance that shows everything is looking at a detail. */
const ZOOMED_IN = 0.6;

/** What there is to look at. */
export interface Subject {
  readonly scans: readonly PosedCloud[];
  readonly frame: Matrix3;
  readonly size: Size;
  /** Framed in place of the scans. */
  readonly box?: Clipping | null;
  /** The pixels under the toolbar that open tools take up. */
  readonly covered?: number;
}

export interface CameraState {
  /** Where the camera is, or is flying to. */
  readonly camera: Camera;
  readonly animated: boolean;
  /** What it keeps up as the scans change: a named view, a fit from its own direction, or nothing. */
  readonly keeps: ViewName | 'fit' | null;
  /** What it was last checked against. */
  readonly subject: Subject;
}

/** '3d' for any free view. */
export function viewNameOf({ camera, subject }: CameraState): ViewName {
  const matches = (name: ViewName): boolean =>
    angleBetweenRotations(camera.rotation, viewRotation(name, subject.frame)) < 1e-6;
  return (camera.orthographic && VIEW_NAMES.find(matches)) || '3d';
}

export function fitting(camera: Pick<Camera, 'rotation' | 'orthographic'>, subject: Subject): Camera {
  const { scans, box, size, covered } = subject;
  return framing(camera, box ? cornersOf(box) : pointsToFrame(scans), size, covered);
}

export function showing(name: ViewName, subject: Subject): CameraState {
  const { scans, frame } = subject;
  const rotation = viewRotation(name, frame, (scans[0] && scannedSide(scans[0])) ?? undefined);
  const camera = fitting({ rotation, orthographic: name !== '3d' }, subject);
  return { camera, animated: true, keeps: name, subject };
}

/** Like `showing`, but a user who has zoomed in on something stays with it. */
export function turnedTo(name: ViewName, state: CameraState): CameraState {
  const shown = showing(name, state.subject);
  if (state.keeps !== null) return shown;
  const { target, distance } = state.camera;
  return distance > ZOOMED_IN * shown.camera.distance
    ? shown
    : { ...shown, camera: { ...shown.camera, target, distance }, keeps: null };
}

/** The state after the scans, their axes or the viewport's size have changed. */
export function adapted(state: CameraState, subject: Subject): CameraState {
  const { camera, keeps, subject: before } = state;
  // The user's own view is worth nothing once its horizon is no longer level.
  const upended = dot(subject.frame[2], before.frame[2]) < Math.cos(10 * DEGREE);
  if (upended) return showing(viewNameOf(state), subject);
  if (keeps === null || subject.scans.length === 0) return { ...state, subject };
  const fitted = keeps === 'fit' ? fitting(camera, subject) : showing(keeps, subject).camera;
  const atOnce = subject.size !== before.size || before.scans.length === 0;
  const sameTools = subject.covered === before.covered && subject.box === before.box;
  if (!atOnce && sameTools && showMuchTheSame(camera, fitted)) return { ...state, subject };
  return { camera: fitted, animated: !atOnce, keeps, subject };
}
