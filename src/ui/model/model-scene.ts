import { createElement } from 'react';
import { transformPoint } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { Scene } from '../stage/survey-scene.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import type { PickedPoint, ViewportModel } from '../viewport/viewport-props.ts';
import { ModelBar } from './ModelBar.tsx';
import type { ModelItem } from './model-item.ts';
import { modelOf } from './model-of.ts';
import { deselect, findItem, scansInScope, selectItem, useModel } from './model-state.ts';
import { fitAtPoint, fitInLasso, fitOnModel } from './model-work.ts';
import { draggedMesh, handlesOf } from './move-part.ts';
import { fitPartInLasso } from './part-work.ts';
import { partFor } from './use-deviations.ts';

/** Colour is left to the shapes, so what has none is what they miss. */
const POINT_COLOR = '#c3c7ce';

export function useModelScene(survey: Scene): Scene | undefined {
  const project = useProject();
  const isOpen = useWorkbench((state) => state.step === 'Model');
  const state = useModel();
  if (!isOpen) return undefined;
  const { items, tolerance } = modelOf(project);
  const { tool, siteView, ownView, hidden, hoveredId } = state;
  const selected = findItem(project, state.selectedId);
  const isolated = selected && state.isolates && !tool && ownView ? selected : undefined;
  const view = siteView ? state.view : 'Shapes';
  const measured = isolated ? ownView : view === 'Shapes' ? null : siteView;
  const isColoured = isolated !== undefined || view === 'Deviations';
  const isMasked = isolated !== undefined || view === 'Unexplained';

  const inScope = scansInScope(project, state.scope);
  const scans = modelOf(project).scans.flatMap(({ record, pose }) => {
    const drawn = survey.scans.find(({ id }) => id === record.id);
    if (!drawn) return [];
    const part = partFor(measured, project, record);
    return {
      ...drawn,
      pose,
      visible: inScope.some((scan) => scan.record === record),
      color: items.length > 0 && view === 'Shapes' ? POINT_COLOR : drawn.color,
      values: isColoured ? part?.values : undefined,
      mask: isMasked ? part?.mask : undefined,
      measure: part?.measure,
    };
  });

  const isMarked = (item: ModelItem): boolean => item === selected || item.id === hoveredId;
  const isDrawn = (item: ModelItem): boolean =>
    isMarked(item) || (view === 'Shapes' && !isolated && !hidden.includes(item.family));
  const models = items.filter(isDrawn).map((item): ViewportModel => {
    const { scannedFrom } = item.geometry;
    const mesh = item === selected ? draggedMesh(item, state.dragged) : item.geometry.mesh;
    const look = item === selected ? 'selected' : isMarked(item) ? 'hovered' : 'normal';
    return {
      id: item.id,
      mesh,
      scannedFrom,
      color: isColoured ? POINT_COLOR : item.family.color,
      state: look,
    };
  });

  const select = (item: ModelItem | undefined): void => (item ? selectItem(item) : deselect());
  // The deviation map draws no shapes to click, so a point stands for the nearest.
  const selectNearest = (point: Vector3): void =>
    select(best(items, ({ geometry }) => -Math.abs(geometry.distance(...point)), 1)[0]);
  const takePoint =
    tool === 'click' ? fitAtPoint : !tool && !isolated && view === 'Deviations' ? selectNearest : null;
  const onPick = ({ scanId, point }: PickedPoint): void => {
    const scan = scans.find(({ id }) => id === scanId);
    if (scan) takePoint?.(transformPoint(scan.pose, point));
  };

  return {
    ...survey,
    scans,
    models,
    onSelectModel: tool ? undefined : (id) => select(findItem(project, id)),
    picking: takePoint && { onPick, onPickModel: tool ? fitOnModel : undefined },
    lasso: tool && tool !== 'click' ? { onLasso: tool === 'part' ? fitPartInLasso : fitInLasso } : null,
    nudge: selected?.part && state.showsHandles && !tool ? handlesOf(selected.part) : null,
    isolating: isolated !== undefined,
    valueScale: isColoured
      ? { title: `Distance from ${isolated?.name ?? 'the model'}`, limit: tolerance, signed: true }
      : null,
    onLeaveValues: () =>
      useModel.setState(isolated ? { view: 'Shapes', isolates: false } : { view: 'Shapes' }),
    children: createElement(ModelBar),
  };
}
