import { best } from '../../../math/selection.ts';
import { DEGREE } from '../../../math/vector.ts';
import { type Pixel, pixelGap } from '../camera/camera.ts';

/** In pixels: from an arm's tip to its letter, and the least from a letter to another letter and to another arm. */
const OFFSET = 8;
export const LETTER_GAP = 11;
const ARM_GAP = 5;

/** From the arm's own direction, the best first. */
const TURNS = [0, 35, -35, 70, -70, 100, -100, 135, -135].map((degrees) => degrees * DEGREE);

function gapToArm(place: Pixel, tip: Pixel): number {
  const share = Math.max(0, Math.min(1, (place.x * tip.x + place.y * tip.y) / (tip.x ** 2 + tip.y ** 2)));
  return pixelGap(place, { x: share * tip.x, y: share * tip.y });
}

/** Where the letters of arms from the origin go: beyond their tips, or beside them where two arms nearly coincide. */
export function triadLabels(tips: readonly Pixel[]): Pixel[] {
  const places = new Map<Pixel, Pixel>();
  for (const tip of best(tips, ({ x, y }) => Math.hypot(x, y))) {
    const choices = TURNS.map((turn) => {
      const angle = Math.atan2(tip.y, tip.x) + turn;
      return { x: tip.x + OFFSET * Math.cos(angle), y: tip.y + OFFSET * Math.sin(angle) };
    });
    const clearance = (place: Pixel): number =>
      Math.min(1, ...Array.from(places.values(), (other) => pixelGap(place, other) / LETTER_GAP)) +
      0.1 * Math.min(1, ...tips.map((other) => gapToArm(place, other) / ARM_GAP));
    places.set(tip, best(choices, clearance)[0]);
  }
  return tips.map((tip) => places.get(tip) ?? tip);
}
