import { useMemo, useState } from 'react';
import type { Camera, View } from '../camera/camera.ts';
import { adapted, fitting, type Subject, showing, turnedTo, viewNameOf } from '../camera/following.ts';
import { framingBall } from '../camera/framing.ts';
import { cameraBetween } from '../camera/moves.ts';
import type { ViewName, ViewportHandle, ViewportScan } from '../viewport-props.ts';
import { useEased } from './use-eased.ts';
import { useStable } from './use-stable.ts';

export interface CameraControl extends ViewportHandle {
  readonly view: View;
  readonly viewName: ViewName;
  /** Takes the camera into the user's hands. Changes queue up, so that none is lost between two renders. */
  move(change: (view: View) => Camera): void;
  /** Goes to a view, and keeps to the detail that the user has zoomed in on, if any. */
  turnTo(view: ViewName): void;
}

export function useCamera(
  scans: readonly ViewportScan[],
  { frame, size, box, covered }: Omit<Subject, 'scans'>,
  mayFly: boolean,
): CameraControl {
  const subject = useMemo(
    () => ({ scans: scans.filter((scan) => scan.visible), frame, size, box, covered }),
    [scans, frame, size, box, covered],
  );
  const [state, setState] = useState(() => showing('3d', subject));
  if (state.subject !== subject) setState(adapted(state, subject));

  const shown = useEased(state.camera, cameraBetween, state.animated && mayFly);
  return {
    view: useStable({ ...shown, ...size }),
    viewName: viewNameOf(state),
    move: (change) =>
      setState((now) => ({
        ...now,
        camera: change({ ...(now.animated ? shown : now.camera), ...size }),
        animated: false,
        keeps: null,
      })),
    fit: (scanIds) => {
      const chosen = scanIds && { scans: scans.filter(({ id }) => scanIds.includes(id)), box: null };
      const wanted = { ...subject, ...chosen };
      setState((now) => ({
        ...now,
        camera: wanted.scans.some(({ cloud }) => cloud.count > 0) ? fitting(now.camera, wanted) : now.camera,
        animated: true,
        keeps: scanIds ? null : (now.keeps ?? 'fit'),
      }));
    },
    showView: (name) => setState((now) => showing(name, now.subject)),
    turnTo: (name) => setState((now) => turnedTo(name, now)),
    frame: (center, radius) =>
      setState((now) => ({
        ...now,
        camera: framingBall(now.camera, center, radius, size),
        animated: true,
        keeps: null,
      })),
  };
}
