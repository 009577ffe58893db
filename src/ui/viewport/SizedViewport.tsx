import {
  type KeyboardEvent,
  type ReactElement,
  useCallback,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Pose } from '../../math/pose.ts';
import { NO_ROTATION } from '../../math/rotation.ts';
import { centreOf, type Pixel, pixelOf, type Size, type View } from './camera/camera.ts';
import { sceneFrame } from './camera/framing.ts';
import { steerByKey } from './camera/keys.ts';
import { Gizmo } from './gizmo/Gizmo.tsx';
import { useCamera } from './hooks/use-camera.ts';
import { useMovingScans } from './hooks/use-moving-scans.ts';
import { usePointerNavigation } from './hooks/use-pointer-navigation.ts';
import { useStable } from './hooks/use-stable.ts';
import { Bearings } from './overlay/Bearings.tsx';
import { Legend } from './overlay/Legend.tsx';
import { OutlinePane } from './overlay/OutlinePane.tsx';
import { Markers, placedAt, Stations } from './overlay/Pins.tsx';
import { Toolbar } from './overlay/Toolbar.tsx';
import { LARGEST_BUDGET } from './render/budget.ts';
import { PointCanvas } from './render/PointCanvas.tsx';
import { buildScene, type Scene } from './scene/layers.ts';
import { pick } from './scene/pick.ts';
import type { ViewportProps } from './viewport-props.ts';

/** The viewport once its size is known: that of the points' pane, which is half of it side by side. */
export function SizedViewport(props: ViewportProps & Size): ReactElement {
  const { nudge, picking, markers = [], sideBySide = false } = props;
  const scans = useStable(props.scans);
  const size = useStable({ width: props.width, height: props.height });
  const frame = useStable(sceneFrame(props.up, props.axes));

  const [draggedPose, setDraggedPose] = useState<Pose | null>(null);
  const shownScans = useMovingScans(
    scans,
    nudge && draggedPose ? { id: nudge.scanId, pose: draggedPose } : null,
  );
  const settings = useStable(props.settings);
  const pickable = useStable(picking?.scanIds);
  const scene = useMemo(
    () => buildScene(shownScans, frame, settings, pickable),
    [shownScans, frame, settings, pickable],
  );

  const control = useCamera(scans, frame, size);
  const { view } = control;
  useImperativeHandle(props.ref, () => control);

  function pickAt(pixel: Pixel): void {
    const hit = picking && pick(scene, view, pixel, LARGEST_BUDGET);
    if (hit) picking.onPick({ scanId: hit.scanId, point: hit.point });
  }

  function onClick(pixel: Pixel, pressed: Element): void {
    const station = pressed.closest<HTMLElement>('[data-scan-id]');
    if (station) props.onSelectScan?.(Number(station.dataset.scanId));
    else pickAt(pixel);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || (nudge && event.key.startsWith('Arrow'))) return;
    if (picking && event.key === 'Enter') pickAt(centreOf(view));
    else if (!steerByKey(event, control, scene)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onPreview(pose: Pose | null): void {
    // The camera must not go after a scan that the user is placing by eye.
    if (pose && !draggedPose) control.move((now) => now);
    setDraggedPose(pose);
  }

  const surface = useRef<HTMLDivElement>(null);
  const navigation = usePointerNavigation(surface, control, scene, onClick);
  const [finished, setFinished] = useState<{ scene: Scene; view: View } | null>(null);
  const onFinished = useCallback((scene: Scene, view: View) => setFinished({ scene, view }), []);
  const pivot = navigation.pivot && pixelOf(view, navigation.pivot);
  const nudged = shownScans.find(({ id, visible }) => visible && id === nudge?.scanId);

  return (
    <div
      className="viewport"
      data-testid="viewport"
      data-drawing={finished?.scene !== scene || finished.view !== view}
      data-picking={Boolean(picking)}
    >
      <div className="viewport-pane" data-testid="points">
        <PointCanvas scene={scene} view={view} onFinished={onFinished} />
      </div>
      {sideBySide && <OutlinePane view={view} scans={shownScans} />}
      <div
        ref={surface}
        className="viewport-surface"
        role="application"
        aria-label="Scans in 3D. Arrow keys orbit, with Shift they pan, plus and minus zoom, F fits."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application that is steered by keys must take the focus.
        tabIndex={0}
        onKeyDown={onKeyDown}
        {...navigation.handlers}
      >
        {/* Inside the surface, so that a drag or the wheel works over a label too. */}
        <div className="viewport-pins" style={{ width: size.width }}>
          {settings.showStations && (
            <Stations
              view={view}
              scans={shownScans}
              selectedScanIds={props.selectedScanIds}
              selectable={!picking && props.onSelectScan !== undefined}
            />
          )}
          <Markers view={view} scans={shownScans} markers={markers} />
          {pivot && <div className="viewport-pivot" style={placedAt(pivot)} />}
          {picking && <div className="viewport-reticle" style={placedAt(centreOf(view))} />}
          {nudge && nudged && <Gizmo view={view} nudge={nudge} scan={nudged} onPreview={onPreview} />}
        </div>
      </div>
      <Toolbar {...props} control={control} />
      <div className="viewport-footer">
        <Bearings view={view} axes={nudge?.axes ?? NO_ROTATION} />
        <div className="viewport-slot">{props.children}</div>
        <Legend scans={scans} scene={scene} onVisibleChange={props.onVisibleChange} />
      </div>
    </div>
  );
}
