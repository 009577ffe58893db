// The part of an image that its pane shows.
import type { Pixel, Size } from '../viewport/camera/camera.ts';

/** The image's pixel in the middle of the pane, and how many of the screen's pixels one of its own spans. */
export interface ImageWindow extends Pixel {
  readonly zoom: number;
}

const MOST_ZOOM = 16;

/** No smaller than the whole image in the pane, and with no margin on a side where the image could fill it. */
export function confined({ x, y, zoom: wish }: ImageWindow, image: Size, pane: Size): ImageWindow {
  const zoom = Math.max(
    Math.min(wish, MOST_ZOOM),
    Math.min(pane.width / image.width, pane.height / image.height),
  );
  const within = (middle: number, whole: number, shown: number): number => {
    const half = Math.min(whole, shown / zoom) / 2;
    return Math.max(half, Math.min(whole - half, middle));
  };
  return { x: within(x, image.width, pane.width), y: within(y, image.height, pane.height), zoom };
}

export function imagePixel({ x, y, zoom }: ImageWindow, pane: Size, onPane: Pixel): Pixel {
  return { x: x + (onPane.x - pane.width / 2) / zoom, y: y + (onPane.y - pane.height / 2) / zoom };
}

/** Zooms by a factor, and keeps the image's pixel under a place on the pane. */
export function zoomedAt(window: ImageWindow, pane: Size, onPane: Pixel, factor: number): ImageWindow {
  const zoom = Math.min(MOST_ZOOM, window.zoom * factor);
  const held = imagePixel(window, pane, onPane);
  const offset = imagePixel({ x: 0, y: 0, zoom }, pane, onPane);
  return { x: held.x - offset.x, y: held.y - offset.y, zoom };
}
