import type { ReactNode } from 'react';
import { formatLength, formatShare, plural } from '../../project/format.ts';
import {
  type Histogram,
  type Iteration,
  shareWithin,
} from '../../registration/surface-matching/match-details.ts';

/** In the drawing's own units, which are about pixels in the narrowest panel. */
const WIDTH = 280;
const HEIGHT = 64;

export function DistanceHistogram({
  histogram,
  tolerance,
}: {
  histogram: Histogram;
  tolerance: number;
}): ReactNode {
  const { counts, binWidth } = histogram;
  const reach = (counts.length * binWidth) / 2;
  const tallest = Math.max(1, ...counts);
  const step = WIDTH / counts.length;
  const bars = counts.map((count, bin) => ({
    x: bin * step,
    height: (HEIGHT * count) / tallest,
    isWithin: Math.abs((bin + 0.5) * binWidth - reach) <= tolerance,
  }));
  const limits =
    tolerance < reach ? [-1, 1].map((sign) => (WIDTH / 2) * (1 + (sign * tolerance) / reach)) : [];
  const share = `${formatShare(shareWithin(histogram, tolerance))} within ± ${formatLength(tolerance)}`;
  return (
    <figure className="chart">
      <figcaption>
        Distances <b>{share}</b>
      </figcaption>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Histogram of distances: ${share}`}>
        {bars.map(({ x, height, isWithin }) => (
          <rect
            key={x}
            className={isWithin ? undefined : 'beyond'}
            x={x + 0.5}
            y={HEIGHT - height}
            width={step - 1}
            height={height}
          />
        ))}
        {limits.map((x) => (
          <line key={x} className="rule" x1={x} x2={x} y2={HEIGHT} />
        ))}
      </svg>
      <div className="chart-ends">
        <span>−{formatLength(reach)}</span>
        <span>0</span>
        <span>+{formatLength(reach)}</span>
      </div>
    </figure>
  );
}

/** Smaller moves than this, in metres, are drawn as this. */
const LEAST_MOVE = 1e-6;
const INSET = { left: 52, edge: 6 };

/** On a logarithmic scale, on which a healthy match falls along a line. */
export function ConvergenceChart({ history }: { history: readonly Iteration[] }): ReactNode {
  const powers = history.map(({ moved }) => Math.log10(Math.max(LEAST_MOVE, moved)));
  const top = Math.ceil(Math.max(...powers));
  const bottom = Math.min(top - 1, Math.floor(Math.min(...powers)));
  const heightOf = (power: number): number =>
    INSET.edge + ((HEIGHT - 2 * INSET.edge) * (top - power)) / (top - bottom);
  const step = (WIDTH - INSET.left - 2 * INSET.edge) / Math.max(1, history.length - 1);
  const dots = history.map(({ moved, scatter }, index) => ({
    x: INSET.left + INSET.edge + index * step,
    y: heightOf(powers[index]),
    text: `Iteration ${index + 1} moved the scan by ${formatLength(moved)}; the distances scattered by ${formatLength(scatter)}`,
  }));
  const last = formatLength(history.at(-1)?.moved ?? 0);
  return (
    <figure className="chart">
      <figcaption>
        Convergence <b>{`${plural(history.length, 'iteration')}, the last ${last}`}</b>
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Convergence. ${dots.map(({ text }) => text).join('. ')}`}
      >
        {[top, bottom].map((power) => (
          <g key={power}>
            <line className="rule" x1={INSET.left} x2={WIDTH} y1={heightOf(power)} y2={heightOf(power)} />
            <text x={INSET.left - 4} y={heightOf(power) + 3.5}>
              {formatLength(10 ** power)}
            </text>
          </g>
        ))}
        <polyline points={dots.map(({ x, y }) => `${x},${y}`).join(' ')} />
        {dots.map(({ x, y, text }) => (
          <circle key={x} cx={x} cy={y} r={2.5}>
            <title>{text}</title>
          </circle>
        ))}
      </svg>
    </figure>
  );
}
