// Line drawings that lie over the points: boxes, arrows, the measured line and the cuts through models.
import { rotate } from '../../../math/rotation.ts';
import {
  add,
  addScaled,
  cross,
  DEGREE,
  length,
  midpoint,
  normalize,
  perpendicular,
  reject,
  subtract,
  type Vector3,
} from '../../../math/vector.ts';
import {
  depthOf,
  eyeOf,
  metresPerPixel,
  type Pixel,
  pixelGap,
  pixelOf,
  pixelsOfSegment,
  type View,
} from '../camera/camera.ts';
import { type Clipping, cornersOf } from '../scene/clipping.ts';
import { measure, readingOf } from '../tools/measurement.ts';
import type { Arrow, OutlinedBox } from '../viewport-props.ts';
import { LABEL_HEIGHT } from './placing.ts';

export type Segment = readonly [Vector3, Vector3];

export interface Figure {
  readonly key: string;
  readonly color: string;
  /** SVG paths by the way that they are stroked. */
  readonly paths: Partial<Record<'faint' | 'cut' | 'dashed' | 'thin' | 'bold' | 'dots' | 'area', string>>;
  /** Centred on its pixel. */
  readonly label?: { readonly text: string; readonly pixel: Pixel };
}

export const PLAIN_COLOR = '#ffffff';
const ARROW_COLOR = '#f2c14e';

/** In pixels. */
const ARROW_RADIUS = 70;
const HEAD_LENGTH = 11;

const ARC_HALF_ANGLE = 125 * DEGREE;
const ARC_STEPS = 32;

export function polyline(pixels: readonly Pixel[]): string {
  return pixels
    .map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`)
    .join('');
}

export function pathOf(view: View, segments: readonly Segment[]): string {
  return segments.map(([start, end]) => polyline(pixelsOfSegment(view, start, end) ?? [])).join('');
}

/** Just above the highest of the pixels. */
function labelAbove(text: string, pixels: readonly Pixel[]): Figure['label'] {
  if (pixels.length === 0) return undefined;
  const top = pixels.reduce((highest, pixel) => (pixel.y < highest.y ? pixel : highest));
  const level = pixels.filter(({ y }) => y < top.y + 1).map(({ x }) => x);
  return { text, pixel: { x: (Math.min(...level) + Math.max(...level)) / 2, y: top.y - 0.9 * LABEL_HEIGHT } };
}

/** A box's twelve edges. Those behind it are faint, or one could not tell which way round it lies. */
export function edgesOf(view: View, box: Clipping): { near: string; far: string } {
  const corners = cornersOf(box);
  const eye = rotate(box.axes, eyeOf(view));
  const toEye = rotate(box.axes, view.rotation[2]);
  const facesEye = (axis: number, isHigh: boolean): boolean => {
    const beyond = view.orthographic ? toEye[axis] : eye[axis] - (isHigh ? box.high : box.low)[axis];
    return (isHigh ? beyond : -beyond) > 1e-9;
  };
  const [near, far]: Segment[][] = [[], []];
  for (const [corner, point] of corners.entries()) {
    for (const axis of [0, 1, 2].filter((along) => !((corner >> along) & 1))) {
      const isNear = [0, 1, 2].some(
        (other) => other !== axis && facesEye(other, ((corner >> other) & 1) === 1),
      );
      (isNear ? near : far).push([point, corners[corner | (1 << axis)]]);
    }
  }
  return { near: pathOf(view, near), far: pathOf(view, far) };
}

export function boxFigure(view: View, box: OutlinedBox, index: number): Figure {
  const { axes, center, halfSizes, label = '', color = PLAIN_COLOR } = box;
  const middle = rotate(axes, center);
  const region = { axes, low: subtract(middle, halfSizes), high: add(middle, halfSizes) };
  const { near, far } = edgesOf(view, region);
  const pixels = cornersOf(region).flatMap((corner) => pixelOf(view, corner) ?? []);
  return {
    key: `box ${index}`,
    color,
    paths: { faint: far, [box.selected ? 'bold' : box.dashed ? 'dashed' : 'thin']: near },
    label: labelAbove(label, pixels),
  };
}

function headAt(tip: Pixel, from: Pixel): string {
  const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
  const [left, right] = [angle - 0.5, angle + 0.5].map((barb) => ({
    x: tip.x + HEAD_LENGTH * Math.cos(barb),
    y: tip.y + HEAD_LENGTH * Math.sin(barb),
  }));
  return polyline([left, tip, right]);
}

/** The arc's gap is at the far side, or at the bottom when it is seen along its axis. */
function arcAbout(view: View, center: Vector3, axis: Vector3, radius: number): Vector3[] {
  const toward = reject(addScaled(view.rotation[2], view.rotation[1], 0.05), axis);
  const first = length(toward) > 1e-6 ? normalize(toward) : perpendicular(axis);
  const second = cross(axis, first);
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const angle = ARC_HALF_ANGLE * ((2 * step) / ARC_STEPS - 1);
    return addScaled(addScaled(center, first, radius * Math.cos(angle)), second, radius * Math.sin(angle));
  });
}

export function arrowFigure(view: View, arrow: Arrow, index: number): Figure {
  const { kind, center, label, color = ARROW_COLOR } = arrow;
  const direction = normalize(arrow.direction);
  const radius = arrow.radius ?? ARROW_RADIUS * metresPerPixel(view, depthOf(view, center));
  const axis: Segment = [addScaled(center, direction, -radius), addScaled(center, direction, radius)];
  const points = kind === 'straight' ? axis : arcAbout(view, center, direction, radius);
  const pixels = points.flatMap((point) => pixelOf(view, point) ?? []);
  const figure = { key: `arrow ${index}`, color, label: labelAbove(label, pixels) };
  if (pixels.length < points.length) return { ...figure, paths: {} };
  // Seen from its end, a straight arrow is a dot.
  if (pixels.every((pixel) => pixelGap(pixel, pixels[0]) < HEAD_LENGTH)) {
    return { ...figure, paths: { dots: polyline([pixels[0], pixels[0]]) } };
  }
  const heads = [pixels, pixels.toReversed()].map(([tip, next]) => headAt(tip, next)).join('');
  return {
    ...figure,
    paths: { dashed: kind === 'turning' ? pathOf(view, [axis]) : '', bold: polyline(pixels) + heads },
  };
}

/** The measured line, with its horizontal and vertical parts; a lone dot until the second end is picked. */
export function measureFigure(view: View, ends: readonly Vector3[], up: Vector3): Figure {
  const pixels = ends.flatMap((end) => pixelOf(view, end) ?? []);
  const dots = pixels.map((pixel) => polyline([pixel, pixel])).join('');
  const figure = { key: 'measurement', color: PLAIN_COLOR };
  if (ends.length < 2) return { ...figure, paths: { dots } };
  const [start, end] = ends;
  const measurement = measure(start, end, up);
  const middle = pixelOf(view, midpoint(start, end));
  const legs = ends.map((point): Segment => [measurement.corner, point]);
  // A label in the middle of a short line would hide it.
  const isLong = middle && pixels.every((pixel) => pixelGap(pixel, middle) > 3 * LABEL_HEIGHT);
  const text = readingOf(measurement, 'distance');
  return {
    ...figure,
    paths: { dashed: pathOf(view, legs), bold: pathOf(view, [[start, end]]), dots },
    label: isLong ? { text, pixel: middle } : labelAbove(text, pixels),
  };
}
