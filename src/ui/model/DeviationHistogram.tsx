import type { ReactNode } from 'react';
import { HISTOGRAM_REACH, type Tally } from '../../features/detection/deviation-tally.ts';
import { formatFixed, formatLength } from '../../project/format.ts';
import { valueColor } from '../viewport/value-colors.ts';

const [WIDTH, HEIGHT, LABELS] = [280, 52, 15];
/** In pixels: a handful of points far out must still show. */
const LOWEST_BAR = 1.5;

/** With a decimal, since the last per cent of a site is what is left to model. */
export function shareText(count: number, total: number): string {
  return `${formatFixed((100 * count) / Math.max(1, total), 1)}%`;
}

/** In the colours of the points in the viewport. */
export function DeviationHistogram({ tally }: { tally: Tally }): ReactNode {
  const { bins, tolerance, within, measured } = tally;
  const tallest = Math.max(1, ...bins);
  const step = WIDTH / bins.length;
  const bars = bins.map((count, bin) => ({
    x: bin * step,
    height: count && Math.max(LOWEST_BAR, (HEIGHT * count) / tallest),
    color: valueColor(HISTOGRAM_REACH * tolerance * ((2 * bin + 1) / bins.length - 1), {
      limit: tolerance,
      signed: true,
    }),
  }));
  const limit = formatLength(tolerance);
  const ticks = [`−${limit}`, '0', `+${limit}`].map((text, index) => ({
    text,
    x: (WIDTH / 2) * (1 + (index - 1) / HISTOGRAM_REACH),
  }));
  return (
    <svg
      className="model-chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT + LABELS}`}
      role="img"
      aria-label={`Histogram of the signed distances: ${shareText(within, measured)} are within ${limit}`}
    >
      {ticks.map(({ text, x }) => (
        <g key={text}>
          <line x1={x} x2={x} y2={HEIGHT + 3} className="model-guide" />
          <text x={x} y={HEIGHT + LABELS - 1} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      {bars.map(({ x, height, color }) => (
        <rect key={x} x={x + 0.5} y={HEIGHT - height} width={step - 1} height={height} fill={color} />
      ))}
      <line x2={WIDTH} y1={HEIGHT} y2={HEIGHT} className="model-guide" />
    </svg>
  );
}
