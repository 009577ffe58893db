import { type ReactElement, useEffect, useRef } from 'react';
import { useStable } from './hooks/use-stable.ts';
import { BACKGROUND_COLOR } from './palettes.ts';
import { planImage } from './thumbnail/plan-image.ts';
import type { ThumbnailProps } from './viewport-props.ts';
import './viewport.css';

/** Coarse on purpose: walls within a pixel of each other are shown as one. */
const PLAN_SIZE = { width: 160, height: 120 };

/** The canvas is finer than the plan, for the sake of the stations. */
const ENLARGEMENT = 2;

function draw(context: CanvasRenderingContext2D, subject: Omit<ThumbnailProps, 'label'>): void {
  const { width, height } = PLAN_SIZE;
  const { pixels, stations } = planImage(subject, PLAN_SIZE);
  context.putImageData(new ImageData(pixels, width, height), 0, 0);
  context.setTransform(ENLARGEMENT, 0, 0, ENLARGEMENT, 0, 0);
  context.drawImage(context.canvas, 0, 0, width, height, 0, 0, width, height);
  context.strokeStyle = BACKGROUND_COLOR;
  context.lineWidth = 1.5;
  // The source's is the smaller dot, so that both show where they coincide.
  for (const [index, { color }] of [subject.target, subject.source].entries()) {
    const station = stations[index];
    if (!station) continue;
    context.fillStyle = color;
    context.beginPath();
    context.arc(station.x, station.y, index === 0 ? 5.25 : 4, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

/** Two scans in plan at a candidate pose. Walls that coincide are white; dots mark the scanners. */
export function Thumbnail({ label, ...props }: ThumbnailProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const subject = useStable(props);
  useEffect(() => {
    // A task of its own for each, so that a gallery of them does not hold up the page.
    const timer = setTimeout(() => {
      const context = canvas.current?.getContext('2d');
      if (context) draw(context, subject);
    });
    return () => clearTimeout(timer);
  }, [subject]);
  return (
    <canvas
      ref={canvas}
      className="viewport-thumbnail"
      role="img"
      aria-label={label}
      width={ENLARGEMENT * PLAN_SIZE.width}
      height={ENLARGEMENT * PLAN_SIZE.height}
    />
  );
}
