import { type KeyboardEvent, type ReactElement, useImperativeHandle, useMemo, useRef, useState } from 'react';
import type { Pose } from '../../math/pose.ts';
import { NO_ROTATION } from '../../math/rotation.ts';
import { ZERO } from '../../math/vector.ts';
import { centreOf, type Pixel, pixelOf, type Size } from './camera/camera.ts';
import { sceneFrame } from './camera/framing.ts';
import { steerByKey } from './camera/keys.ts';
import { Gizmo } from './gizmo/Gizmo.tsx';
import { useCamera } from './hooks/use-camera.ts';
import { useDetails } from './hooks/use-details.ts';
import { useMovingScans } from './hooks/use-moving-scans.ts';
import { usePointerNavigation } from './hooks/use-pointer-navigation.ts';
import { useStable } from './hooks/use-stable.ts';
import { pickModel } from './models/models-in-view.ts';
import { Annotations } from './overlay/Annotations.tsx';
import { Bearings } from './overlay/Bearings.tsx';
import { Legend } from './overlay/Legend.tsx';
import { OutlinePane } from './overlay/OutlinePane.tsx';
import { placedAt } from './overlay/placing.ts';
import { Toolbar } from './overlay/Toolbar.tsx';
import { LARGEST_BUDGET, settlingTime } from './render/budget.ts';
import { knownGraphics } from './render/graphics.ts';
import { type Finished, PointCanvas } from './render/PointCanvas.tsx';
import type { Clipping } from './scene/clipping.ts';
import { buildScene } from './scene/layers.ts';
import { pick } from './scene/pick.ts';
import { BoxHandles } from './tools/BoxHandles.tsx';
import { lassoRegion } from './tools/lasso.ts';
import { TOOL_ROW_HEIGHT } from './tools/ToolRows.tsx';
import { useSections } from './tools/use-sections.ts';
import { type Ends, useTools } from './tools/use-tools.ts';
import type { ViewportProps } from './viewport-props.ts';

/** The viewport once its size is known: that of the points' pane, which is half of it side by side. */
export function SizedViewport(props: ViewportProps & Size): ReactElement {
  const { nudge, picking, lasso, markers = [], sideBySide = false } = props;
  const scans = useStable(props.scans);
  const models = useStable(props.models ?? []);
  const size = useStable({ width: props.width, height: props.height });
  const frame = useStable(sceneFrame(props.up, props.axes));
  const [graphics, setGraphics] = useState(knownGraphics);
  const yields = graphics === 'software' && Boolean(props.busy);

  const [draggedPose, setDraggedPose] = useState<Pose | null>(null);
  const shownScans = useMovingScans(
    scans,
    nudge?.scanId !== undefined && draggedPose ? { id: nudge.scanId, pose: draggedPose } : null,
    !yields,
  );
  const sections = useSections(scans, frame);
  const { slice, box } = sections;
  const measured = useState<Ends>(null);
  const measuring = measured[0] !== null;
  const settings = useStable(props.settings);
  const options = useStable({
    pickable: measuring ? undefined : picking?.scanIds,
    valueScale: props.valueScale,
    isolating: props.isolating,
    slice,
    box,
  });
  const overviews = useMemo(
    () => buildScene(shownScans, frame, settings, options),
    [shownScans, frame, settings, options],
  );

  const covered = TOOL_ROW_HEIGHT * [slice, box].filter(Boolean).length;
  const control = useCamera(scans, { frame, size, box, covered }, !yields);
  const { view } = control;
  const { scene, isLoading, isReading } = useDetails(
    overviews,
    view,
    props.loadDetails,
    2 * settlingTime(yields),
  );
  useImperativeHandle(props.ref, () => control);
  const tools = useTools(sections, measured, shownScans, control);
  const onPick = measuring ? tools.addEnd : picking?.onPick;

  function clickAt(pixel: Pixel): void {
    const met = measuring ? null : pickModel(models, scene, view, pixel);
    if (!onPick) props.onSelectModel?.(met?.model.id ?? null);
    else if (met?.isBare && picking?.onPickModel) picking.onPickModel(met.model.id);
    else {
      const hit = pick(scene, view, pixel, LARGEST_BUDGET);
      if (hit) onPick({ scanId: hit.scanId, point: hit.point });
    }
  }

  function onClick(pixel: Pixel, pressed: Element): void {
    const { scanId, marker } = pressed.closest<HTMLElement>('[data-scan-id], [data-marker]')?.dataset ?? {};
    if (scanId) props.onSelectScan?.(Number(scanId));
    else if (marker && markers[Number(marker)]) props.onSelectMarker?.(markers[Number(marker)]);
    else clickAt(pixel);
  }

  function onStroke(stroke: readonly Pixel[]): void {
    const region = lassoRegion(scene, view, stroke);
    if (region) lasso?.onLasso(region);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      (nudge?.scanId !== undefined && event.key.startsWith('Arrow'))
    )
      return;
    if (onPick && event.key === 'Enter' && event.target === event.currentTarget) clickAt(centreOf(view));
    else if (!tools.onKey(event.key) && !steerByKey(event, control, scene)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onBoxChange(changed: Clipping): void {
    // The camera would otherwise keep the box framed, and pull the handle from under the pointer.
    control.move((now) => now);
    tools.setBox(changed);
  }

  function onPreview(pose: Pose | null): void {
    // The camera must not go after a scan that the user is placing by eye.
    if (pose && !draggedPose) control.move((now) => now);
    setDraggedPose(pose);
  }

  const surface = useRef<HTMLDivElement>(null);
  const navigation = usePointerNavigation(
    surface,
    control,
    scene,
    onClick,
    lasso && !measuring ? onStroke : undefined,
  );
  const [finished, setFinished] = useState<Finished | null>(null);
  const isDrawn = finished?.scene === scene && finished.view === view && finished.models === models;
  const pivot = navigation.pivot && pixelOf(view, navigation.pivot);
  const nudged = shownScans.find(({ id, visible }) => visible && id === nudge?.scanId);
  const nudgedPose = nudged?.pose ?? nudge?.pose;

  return (
    <div
      className="viewport"
      data-testid="viewport"
      data-drawing={!isDrawn || isLoading || scene.layers.some(({ sketch }) => sketch)}
      data-picking={Boolean(onPick || lasso)}
    >
      <div className="viewport-pane" data-testid="points">
        <PointCanvas
          scene={scene}
          view={view}
          models={models}
          yields={yields}
          hasGraphics={graphics !== 'none'}
          onProbed={setGraphics}
          onFinished={setFinished}
        />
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
          <Annotations
            {...props}
            view={view}
            scans={shownScans}
            models={models}
            tools={tools}
            stroke={navigation.stroke}
            onSelectScan={onPick ? undefined : props.onSelectScan}
          />
          {box && <BoxHandles view={view} box={box} extent={tools.extent} onChange={onBoxChange} />}
          {pivot && <div className="viewport-pivot" style={placedAt(pivot)} />}
          {onPick && <div className="viewport-reticle" style={placedAt(centreOf(view))} />}
          {nudge && nudgedPose && (
            <Gizmo
              view={view}
              nudge={nudge}
              pose={nudgedPose}
              middle={nudged?.viewpoint ?? nudged?.cloud.middle ?? ZERO}
              onPreview={onPreview}
            />
          )}
        </div>
      </div>
      {finished?.isEmpty && !isLoading && scene.clipping && (
        <p className="viewport-card viewport-empty" role="status">
          {slice
            ? 'No points in this slice. Move it, or make it thicker.'
            : 'No points in this box. Reset it.'}
        </p>
      )}
      {isReading && <p className="viewport-card viewport-loading">Loading more points</p>}
      <Toolbar {...props} control={control} tools={tools} />
      <div className="viewport-footer">
        <Bearings view={view} axes={nudge?.axes ?? NO_ROTATION} />
        <div className="viewport-slot">{props.children}</div>
        <Legend scans={scans} scene={scene} onVisibleChange={props.onVisibleChange} />
      </div>
    </div>
  );
}
