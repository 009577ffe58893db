import { type ReactNode, useId, useMemo, useState } from 'react';
import type { Vector2 } from '../../math/polygon.ts';
import { roundLengthBelow } from '../../math/round-length.ts';
import type { Vector3 } from '../../math/vector.ts';
import { formatLength } from '../../project/format.ts';
import { crossSection, type MeasuredPoint } from '../../shapes/cross-section.ts';
import { valueColor } from '../viewport/value-colors.ts';
import type { PlacedGeometry } from './model-item.ts';

/** In pixels. */
const [WIDTH, HEIGHT] = [280, 168];
/** The most room that a distance of one tolerance is given. */
const TOLERANCE_PIXELS = 16;
const MARGIN = 20;

interface CrossSectionProps {
  readonly geometry: PlacedGeometry;
  readonly sample: readonly MeasuredPoint[];
  readonly tolerance: number;
  readonly up: Vector3;
}

/** Distances are magnified, as at true scale even a badly oval pipe looks round. */
export function CrossSectionView({
  geometry,
  sample,
  tolerance,
  up: [upX, upY, upZ],
}: CrossSectionProps): ReactNode {
  const id = useId();
  const [percent, setPercent] = useState(50);
  const cut = useMemo(
    () => geometry.cutAt(percent / 100, [upX, upY, upZ]),
    [geometry, percent, upX, upY, upZ],
  );
  const { outline, points, thickness } = useMemo(
    () => crossSection(cut, geometry, sample),
    [cut, geometry, sample],
  );
  const isFlat = outline.flat().every(([, y]) => Math.abs(y) < 0.01 * cut.halfWidth);
  const scale = ((isFlat ? WIDTH : HEIGHT) / 2 - MARGIN) / cut.halfWidth;
  const magnification = Math.max(
    1,
    roundLengthBelow(((isFlat ? 2 : 1) * TOLERANCE_PIXELS) / (tolerance * scale)),
  );
  const at = ([x, y]: Vector2): string =>
    `${(WIDTH / 2 + scale * x).toFixed(1)} ${(HEIGHT / 2 - scale * y).toFixed(1)}`;
  const dots = Map.groupBy(points, ({ distance }) =>
    valueColor(distance, { limit: tolerance, signed: true }),
  );
  const dot = ({ foot, outward, distance }: (typeof points)[number]): string =>
    `M${at([foot[0] + magnification * distance * outward[0], foot[1] + magnification * distance * outward[1]])}h0`;
  const line = outline.map(([start, end]) => `M${at(start)}L${at(end)}`).join('');
  const caption = `Layer ${formatLength(thickness)} thick · distances ${magnification > 1 ? `× ${magnification}` : 'to scale'}`;
  return (
    <>
      <svg
        className="model-chart model-cut"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Cross-section with ${points.length} points`}
      >
        <path d={line} className="model-band" strokeWidth={2 * tolerance * magnification * scale} />
        <path d={line} className="model-outline" />
        {[...dots].map(([color, group]) => (
          <path key={color} d={group.map(dot).join('')} stroke={color} strokeWidth={2.2} />
        ))}
      </svg>
      <p className="model-small muted">{caption}</p>
      <div className="field">
        <label htmlFor={id}>Cut at</label>
        <input
          id={id}
          type="range"
          min={2}
          max={98}
          step={2}
          value={percent}
          onChange={(event) => setPercent(Number(event.target.value))}
        />
      </div>
    </>
  );
}
