// What is drawn over a photo. Places are in the image's pixels, and sizes in the screen's.
import { type ReactNode, useMemo } from 'react';
import type { AnchoredPair } from '../../project/photo-record.ts';
import type { ContourLine, Mark } from '../../shapes/photos/photo.ts';
import type { MarkedOverlay } from './use-photo-answers.ts';

const MARK_RADIUS = 3.5;
const PAIR_RADIUS = 6;
const LABEL_SIZE = 13;

function pathOf(lines: readonly ContourLine[]): string {
  return lines
    .map(({ pixels }) => `M${pixels.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join('L')}`)
    .join('');
}

export function Contours({ lines, part }: { lines: readonly ContourLine[]; part?: string }): ReactNode {
  const [others, own] = useMemo(
    () => [false, true].map((isOwn) => pathOf(lines.filter((line) => (line.part === part) === isOwn))),
    [lines, part],
  );
  return (
    <>
      <path className="photo-contours" d={others} />
      <path className="photo-contours" data-selected="true" data-testid="photo-contours" d={own} />
    </>
  );
}

interface MarksProps {
  readonly marks: readonly Mark[];
  readonly overlay: MarkedOverlay | undefined;
  readonly zoom: number;
}

/** A mark that lies on no contour is a square, so that colour need not tell. */
export function Marks({ marks, overlay, zoom }: MarksProps): ReactNode {
  const strays = new Set(overlay?.strays.map((index) => overlay.marks[index]));
  const radius = MARK_RADIUS / zoom;
  return marks.map((mark) => (
    <rect
      key={mark.pixel.join()}
      className="photo-mark"
      data-stray={strays.has(mark)}
      x={mark.pixel[0] - radius}
      y={mark.pixel[1] - radius}
      width={2 * radius}
      height={2 * radius}
      rx={strays.has(mark) ? 0 : radius}
    />
  ));
}

interface PairPinsProps {
  readonly pairs: readonly AnchoredPair[];
  readonly leftOut: readonly number[];
  readonly zoom: number;
}

export function PairPins({ pairs, leftOut, zoom }: PairPinsProps): ReactNode {
  return pairs.map(({ pixel, point }, index) => (
    <g
      key={`${pixel} ${point}`}
      className="photo-pin"
      data-stray={leftOut.includes(index)}
      transform={`translate(${pixel.join(' ')}) scale(${1 / zoom})`}
    >
      <circle r={PAIR_RADIUS} />
      <text x={PAIR_RADIUS + 2} y={-PAIR_RADIUS} fontSize={LABEL_SIZE}>
        {index + 1}
      </text>
    </g>
  ));
}
