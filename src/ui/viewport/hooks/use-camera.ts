import { useMemo, useState } from 'react';
import type { Matrix3 } from '../../../math/rotation.ts';
import type { Camera, Size, View } from '../camera/camera.ts';
import { adapted, showing, viewNameOf } from '../camera/following.ts';
import { framing } from '../camera/framing.ts';
import { cameraBetween } from '../camera/moves.ts';
import { pointsToFrame } from '../scene/bounds.ts';
import type { ViewName, ViewportHandle, ViewportScan } from '../viewport-props.ts';
import { useEased } from './use-eased.ts';
import { useStable } from './use-stable.ts';

export interface CameraControl extends ViewportHandle {
  readonly view: View;
  readonly viewName: ViewName;
  /** Takes the camera into the user's hands. Changes queue up, so that none is lost between two renders. */
  move(change: (view: View) => Camera): void;
}

export function useCamera(scans: readonly ViewportScan[], frame: Matrix3, size: Size): CameraControl {
  const subject = useMemo(
    () => ({ scans: scans.filter((scan) => scan.visible), frame, size }),
    [scans, frame, size],
  );
  const [state, setState] = useState(() => showing('3d', subject));
  if (state.subject !== subject) setState(adapted(state, subject));

  const shown = useEased(state.camera, cameraBetween, state.animated);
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
      const points = pointsToFrame(scanIds ? scans.filter(({ id }) => scanIds.includes(id)) : subject.scans);
      setState((now) => ({
        ...now,
        camera: points.length > 0 ? framing(now.camera, points, size) : now.camera,
        animated: true,
        keeps: scanIds ? null : (now.keeps ?? 'fit'),
      }));
    },
    showView: (name) => setState((now) => showing(name, now.subject)),
  };
}
