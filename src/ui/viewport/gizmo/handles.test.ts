import { describe, expect, it } from 'vitest';
import { IDENTITY, transformPoint } from '../../../math/pose.ts';
import { NO_ROTATION, rotationFromVector } from '../../../math/rotation.ts';
import { add, addScaled, distance, perpendicular } from '../../../math/vector.ts';
import { pixelGap, pixelOf } from '../camera/camera.ts';
import { GRID_PLACE, viewOf } from '../testing/fixtures.ts';
import { dragAmount, draggedPose, layOutHandles } from './handles.ts';

const pivot = add(GRID_PLACE, [1, 0.5, 0.2]);
const skewAxes = rotationFromVector([0.02, 0.03, -0.1]);

describe('the gizmo', () => {
  it('has six handles in 3D, whose knobs keep clear of each other', () => {
    const knobs = layOutHandles(viewOf('3d', GRID_PLACE), pivot, NO_ROTATION).map(({ knob }) => knob);
    expect(knobs).toHaveLength(6);
    for (const [index, knob] of knobs.entries()) {
      for (const other of knobs.slice(0, index)) expect(pixelGap(knob, other)).toBeGreaterThan(28);
    }
  });

  it('offers in a plan only what can be dragged there', () => {
    const handles = layOutHandles(viewOf('plan', GRID_PLACE), pivot, NO_ROTATION);
    expect(handles.map(({ kind, axis }) => `${kind} ${axis}`)).toEqual(['move 0', 'move 1', 'turn 2']);
  });

  it.each(['3d', 'plan', 'side'])('keeps the grabbed place under the pointer in the %s view', (name) => {
    const view = viewOf(name, GRID_PLACE);
    for (const handle of layOutHandles(view, pivot, skewAxes)) {
      const { kind, direction } = handle;
      const grabbed = addScaled(pivot, kind === 'move' ? direction : perpendicular(direction), 1.2);
      for (const amount of [-2.5, 0.002, 1.5]) {
        const dropped = transformPoint(draggedPose(IDENTITY, handle, amount), grabbed);
        expect(dragAmount(view, handle, pixelOf(view, grabbed), pixelOf(view, dropped))).toBeCloseTo(
          amount,
          6,
        );
      }
    }
  });

  it('turns right-handedly about its pivot', () => {
    const handle = { kind: 'turn', pivot, direction: [0, 0, 1] };
    const turned = transformPoint(draggedPose(IDENTITY, handle, Math.PI / 2), add(pivot, [1, 0, 0]));
    expect(distance(turned, add(pivot, [0, 1, 0]))).toBeLessThan(1e-6);
  });

  it('does not fling a scan when the pointer passes the vanishing point', () => {
    const view = viewOf('3d', GRID_PLACE);
    const handle = layOutHandles(view, pivot, NO_ROTATION).find(
      ({ kind, axis }) => kind === 'move' && axis === 1,
    );
    const [centre] = handle.path;
    const beyond = {
      x: centre.x + 40 * (handle.knob.x - centre.x),
      y: centre.y + 40 * (handle.knob.y - centre.y),
    };
    expect(dragAmount(view, handle, handle.knob, beyond)).toBeNull();
  });
});
