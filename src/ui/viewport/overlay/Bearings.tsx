import type { ReactElement } from 'react';
import { type Matrix3, rotate } from '../../../math/rotation.ts';
import { roundLengthBelow, roundLengthText } from '../../../math/round-length.ts';
import { metresPerPixel, type View } from '../camera/camera.ts';
import { triadLabels } from './triad-labels.ts';

export const AXIS_NAMES = ['X', 'Y', 'Z'] as const;
export const AXIS_COLORS = ['var(--color-axis-a)', 'var(--color-axis-b)', 'var(--color-axis-c)'] as const;

/** In pixels. */
const LONGEST_BAR = 120;
const TRIAD_ARM = 19;

function Triad({ view, axes }: { view: View; axes: Matrix3 }): ReactElement {
  const arms = axes
    .map((direction, axis) => ({ axis, inEye: rotate(view.rotation, direction) }))
    .filter(({ inEye }) => Math.abs(inEye[2]) < 0.98)
    .sort((a, b) => a.inEye[2] - b.inEye[2]);
  const tips = arms.map(({ inEye: [x, y] }) => ({ x: TRIAD_ARM * x, y: -TRIAD_ARM * y }));
  const labels = triadLabels(tips);
  return (
    <svg className="viewport-triad" viewBox="-34 -34 68 68" role="img" aria-label="Directions of the axes">
      {arms.map(({ axis }, place) => (
        <g key={axis} color={AXIS_COLORS[axis]}>
          <line x2={tips[place].x} y2={tips[place].y} />
          <text {...labels[place]}>{AXIS_NAMES[axis]}</text>
        </g>
      ))}
      <circle r={2} />
    </svg>
  );
}

/** The axis triad and the scale bar. */
export function Bearings({ view, axes }: { view: View; axes: Matrix3 }): ReactElement {
  const pixel = metresPerPixel(view);
  const length = roundLengthBelow(LONGEST_BAR * pixel);
  return (
    <div className="viewport-bearings viewport-card">
      <Triad view={view} axes={axes} />
      {/* In perspective the scale holds only at the depth of the point last grabbed. */}
      <div className="viewport-scale" data-testid="scale-bar" style={{ width: length / pixel }}>
        {view.orthographic ? '' : '≈ '}
        {roundLengthText(length)}
      </div>
    </div>
  );
}
