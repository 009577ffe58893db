import type { CSSProperties } from 'react';
import type { Pixel } from '../camera/camera.ts';

/** In pixels. */
export const LABEL_HEIGHT = 21;

export function placedAt({ x, y }: Pixel, color?: string): CSSProperties {
  return { translate: `${x}px ${y}px`, color };
}

/** The room that labels take on the screen. The first to ask gets a place, so ask in order of importance. */
export class LabelSpace {
  private readonly taken: (Pixel & { width: number })[] = [];

  /** Takes the first of these top left corners that leaves a label clear of the others; -1 if none does. */
  claim(corners: readonly Pixel[], width: number): number {
    const choice = corners.findIndex(({ x, y }) =>
      this.taken.every(
        (other) =>
          other.x + other.width < x || other.x > x + width || Math.abs(other.y - y) >= LABEL_HEIGHT - 1,
      ),
    );
    if (choice >= 0) this.taken.push({ ...corners[choice], width });
    return choice;
  }
}
