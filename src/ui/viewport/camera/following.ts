import { angleBetweenRotations, type Matrix3 } from '../../../math/rotation.ts';
import { DEGREE, dot } from '../../../math/vector.ts';
import { pointsToFrame } from '../scene/bounds.ts';
import { scannedSide } from '../scene/surroundings.ts';
import type { PosedCloud, ViewName } from '../viewport-props.ts';
import type { Camera, Size } from './camera.ts';
import { framing, showMuchTheSame, VIEW_NAMES, viewRotation } from './framing.ts';

/** What there is to look at. */
export interface Subject {
  readonly scans: readonly PosedCloud[];
  readonly frame: Matrix3;
  readonly size: Size;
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

export function showing(name: ViewName, subject: Subject): CameraState {
  const { scans, frame, size } = subject;
  const rotation = viewRotation(name, frame, (scans[0] && scannedSide(scans[0])) ?? undefined);
  const camera = framing({ rotation, orthographic: name !== '3d' }, pointsToFrame(scans), size);
  return { camera, animated: true, keeps: name, subject };
}

/** The state after the scans, their axes or the viewport's size have changed. */
export function adapted(state: CameraState, subject: Subject): CameraState {
  const { camera, keeps, subject: before } = state;
  // The user's own view is worth nothing once its horizon is no longer level.
  const upended = dot(subject.frame[2], before.frame[2]) < Math.cos(10 * DEGREE);
  if (upended) return showing(viewNameOf(state), subject);
  if (keeps === null || subject.scans.length === 0) return { ...state, subject };
  const fitted =
    keeps === 'fit'
      ? framing(camera, pointsToFrame(subject.scans), subject.size)
      : showing(keeps, subject).camera;
  const atOnce = subject.size !== before.size || before.scans.length === 0;
  if (!atOnce && showMuchTheSame(camera, fitted)) return { ...state, subject };
  return { camera: fitted, animated: !atOnce, keeps, subject };
}
