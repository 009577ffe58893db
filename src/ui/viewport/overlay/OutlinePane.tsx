import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { transformPoint } from '../../../math/pose.ts';
import { addScaled, cross, perpendicular, type Vector3 } from '../../../math/vector.ts';
import { pixelsOfSegment, type View } from '../camera/camera.ts';
import type { OutlineCircle, ViewportScan } from '../viewport-props.ts';

const CIRCLE_STEPS = 48;

interface OutlinePaneProps {
  readonly view: View;
  readonly scans: readonly ViewportScan[];
}

function rimOf({ center, normal, radius }: OutlineCircle): Vector3[] {
  const first = perpendicular(normal);
  const second = cross(normal, first);
  return Array.from({ length: CIRCLE_STEPS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / CIRCLE_STEPS;
    return addScaled(addScaled(center, first, radius * Math.cos(angle)), second, radius * Math.sin(angle));
  });
}

/** The scan's matched or unmatched lines and circles as one path on the screen. */
function pathOf({ outline, pose }: ViewportScan, view: View, matched: boolean): Path2D {
  const path = new Path2D();
  if (!outline) return path;
  const among =
    (indices: readonly number[] = []) =>
    (_: unknown, index: number) =>
      indices.includes(index) === matched;
  const chains = [
    ...outline.lines.filter(among(outline.matchedLines)).map(({ start, end }) => [start, end]),
    ...outline.circles.filter(among(outline.matchedCircles)).map(rimOf),
  ];
  for (const chain of chains) {
    const points = chain.map((point) => transformPoint(pose, point));
    for (let index = 1; index < points.length; index++) {
      const ends = pixelsOfSegment(view, points[index - 1], points[index]);
      if (!ends) continue;
      path.moveTo(ends[0].x, ends[0].y);
      path.lineTo(ends[1].x, ends[1].y);
    }
  }
  return path;
}

function summaryOf(scans: readonly ViewportScan[]): string {
  const outlines = scans.flatMap(({ outline }) => outline ?? []);
  if (outlines.length === 0) return 'No outlines yet';
  const counted = (kind: 'lines' | 'circles'): number =>
    outlines.reduce((sum, outline) => sum + outline[kind].length, 0);
  if (counted('lines') + counted('circles') === 0) return 'These scans show no straight edges or circles';
  return `Lines: ${counted('lines')} · Circles: ${counted('circles')} · Matched ones are bold`;
}

/** The abstracted lines and circles, under the same camera as the points. */
export function OutlinePane({ view, scans: allScans }: OutlinePaneProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scans = allScans.filter((scan) => scan.visible);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.canvas.width = view.width * devicePixelRatio;
    context.canvas.height = view.height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineCap = 'round';
    for (const matched of [false, true]) {
      context.globalAlpha = matched ? 1 : 0.5;
      scans.forEach((scan, index) => {
        context.strokeStyle = scan.color;
        // Matched lines coincide, so the first scan's is wider and shows round the other's.
        context.lineWidth = matched ? (index === 0 ? 5 : 2) : 1;
        context.stroke(pathOf(scan, view, matched));
      });
    }
  });

  return (
    <div className="viewport-pane viewport-outlines">
      <canvas ref={canvas} data-testid="outlines" />
      <p className="viewport-card">{summaryOf(scans)}</p>
    </div>
  );
}
