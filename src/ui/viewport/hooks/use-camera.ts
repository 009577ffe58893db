import { useMemo, useState } from 'react';
import type { Matrix3 } from '../../../math/rotation.ts';
import { angleBetweenRotations } from '../../../math/rotation.ts';
import { DEGREE, dot } from '../../../math/vector.ts';
import type { Camera, Size, View } from '../camera/camera.ts';
import { framing, showMuchTheSame, VIEW_NAMES, viewRotation } from '../camera/framing.ts';
import { cameraBetween } from '../camera/moves.ts';
import { pointsToFrame } from '../scene/bounds.ts';
import type { ViewName, ViewportHandle, ViewportScan } from '../viewport-props.ts';
import { useEased } from './use-eased.ts';
import { useStable } from './use-stable.ts';

export interface CameraControl extends ViewportHandle {
  readonly view: View;
  /** The named view that the camera is in; '3d' for any free one. */
  readonly viewName: ViewName;
  /** Takes the camera into the user's hands. Changes queue up, so that none is lost between two renders. */
  move(change: (view: View) => Camera): void;
}

interface State {
  readonly camera: Camera;
  readonly animated: boolean;
  /** Until the user moves it, the camera follows the scans. */
  readonly following: boolean;
  /** What the camera was last checked against. */
  readonly subject: Subject;
}

interface Subject {
  readonly scans: readonly ViewportScan[];
  readonly frame: Matrix3;
  readonly size: Size;
}

function nameOf({ rotation, orthographic }: Camera, frame: Matrix3): ViewName {
  const matches = (name: ViewName): boolean =>
    angleBetweenRotations(rotation, viewRotation(name, frame)) < 1e-6;
  return (orthographic && VIEW_NAMES.find(matches)) || '3d';
}

function framedView(name: ViewName, { scans, frame, size }: Subject): Camera {
  return framing(
    { rotation: viewRotation(name, frame), orthographic: name !== '3d' },
    pointsToFrame(scans),
    size,
  );
}

/** The state after the scans, their axes or the viewport's size have changed. */
function adapted(state: State, subject: Subject): State {
  const { camera, subject: before } = state;
  const name = nameOf(camera, before.frame);
  const upended = dot(subject.frame[2], before.frame[2]) < Math.cos(10 * DEGREE);
  const wasEmpty = before.scans.length === 0;
  const resized = subject.size !== before.size;
  if (subject.scans.length === 0) return { ...state, subject };
  if (upended || (state.following && (wasEmpty || subject.frame !== before.frame))) {
    return { camera: framedView(name, subject), animated: !wasEmpty, following: true, subject };
  }
  if (!state.following) return { ...state, subject };
  const fitted = framing(camera, pointsToFrame(subject.scans), subject.size);
  if (!resized && showMuchTheSame(camera, fitted)) return { ...state, subject };
  return { ...state, camera: fitted, animated: !resized, subject };
}

export function useCamera(allScans: readonly ViewportScan[], frame: Matrix3, size: Size): CameraControl {
  const subject = useMemo(
    () => ({ scans: allScans.filter((scan) => scan.visible), frame, size }),
    [allScans, frame, size],
  );
  const [state, setState] = useState<State>(() => ({
    camera: framedView('3d', subject),
    animated: false,
    following: true,
    subject,
  }));
  if (state.subject !== subject) setState(adapted(state, subject));

  const camera = useEased(state.camera, cameraBetween, state.animated);
  const view = useStable({ ...camera, ...size });
  return {
    view,
    viewName: nameOf(state.camera, frame),
    move: (change) =>
      setState((current) => ({
        ...current,
        camera: change({ ...(current.animated ? camera : current.camera), ...size }),
        animated: false,
        following: false,
      })),
    fit: (scanIds) => {
      const scans = scanIds ? allScans.filter(({ id }) => scanIds.includes(id)) : subject.scans;
      if (scans.length === 0) return;
      const fitted = framing(state.camera, pointsToFrame(scans), size);
      setState((current) => ({ ...current, camera: fitted, animated: true, following: !scanIds }));
    },
    showView: (name) =>
      setState((current) => ({
        ...current,
        camera: framedView(name, current.subject),
        animated: true,
        following: true,
      })),
  };
}
