import { best, distinct } from '../../../math/selection.ts';
import { type Pixel, pixelGap } from '../camera/camera.ts';
import type { Marker } from '../viewport-props.ts';
import { LABEL_HEIGHT, type LabelSpace } from './placing.ts';

/** In pixels. */
const CHARACTER_WIDTH = 7.5;
const WARNING_WIDTH = 14;
const COINCIDENT = 10;

const LEANINGS = ['up left', 'up right', 'down right', 'down left'] as const;

export interface MarkerOnScreen {
  readonly marker: Marker;
  readonly pixel: Pixel;
}

/**
 * Leans each label to a free side of its point, or to none where all four are taken. Selected markers choose
 * first, then those with a warning. Markers of one id that coincide show as one.
 */
export function layOutMarkers<Placed extends MarkerOnScreen>(
  markers: readonly Placed[],
  space: LabelSpace,
): (Placed & { leaning: (typeof LEANINGS)[number] | undefined })[] {
  const ranked = best(markers, ({ marker }) => (marker.selected ? 2 : 0) + (marker.warning ? 1 : 0));
  const areOne = (a: Placed, b: Placed): boolean =>
    a.marker.id !== undefined && a.marker.id === b.marker.id && pixelGap(a.pixel, b.pixel) < COINCIDENT;
  const leanings = new Map(
    distinct(ranked, areOne).map((placed) => {
      const { marker, pixel } = placed;
      const width =
        Math.max(20, 10 + CHARACTER_WIDTH * marker.label.length) + (marker.warning ? WARNING_WIDTH : 0);
      const corners = LEANINGS.map((leaning) => ({
        x: leaning.endsWith('left') ? pixel.x - 2 - width : pixel.x + 2,
        y: leaning.startsWith('up') ? pixel.y - 1 - LABEL_HEIGHT : pixel.y + 2,
      }));
      return [placed, LEANINGS[space.claim(corners, width)]];
    }),
  );
  // In the owner's order, which is that of the Tab key.
  return markers.flatMap((placed) =>
    leanings.has(placed) ? [{ ...placed, leaning: leanings.get(placed) }] : [],
  );
}
