// From a click to the nearest edge in the image, to a fraction of a pixel.
import { best } from '../../math/selection.ts';
import { quantile } from '../../math/statistics.ts';
import { type ImageSize, type Pixel, pixelDistance } from './camera.ts';
import type { GreyImage, Mark } from './photo.ts';

type Snapped = Required<Pick<Mark, 'pixel' | 'normal'>>;

/** In pixels: the Gaussian under which gradients are taken, and how far it reaches. */
const BLUR = 1;
const KERNEL = 4;
/** An edge is read at these distances along it, which steadies its place and its direction. */
const ALONG = [-2, 0, 2];
/** In grey levels a pixel: the slope of a sharp step of some eight levels. */
const FAINTEST = 3;
/** An edge is this many times steeper than the calmest quarter of its surroundings. Noise is not. */
const ABOVE_NOISE = 6;
const RUN = 4;
const LEAST_SURROUNDINGS = 8;
const MOST_REACH = 40;
const MOST_STEPS = 12;
const CONVERGED = 0.002;

/** From red, green, blue and alpha bytes, as a canvas gives them. */
export function greyOf({ width, height, data }: ImageSize & { readonly data: ArrayLike<number> }): GreyImage {
  const pixels = new Uint8Array(width * height);
  for (let index = 0; index < pixels.length; index++)
    pixels[index] = 0.299 * data[4 * index] + 0.587 * data[4 * index + 1] + 0.114 * data[4 * index + 2] + 0.5;
  return { width, height, pixels };
}

function gradientAt({ width, height, pixels }: GreyImage, x: number, y: number): Pixel {
  const [middleColumn, middleRow] = [Math.floor(x), Math.floor(y)];
  const greyAt = (column: number, row: number): number =>
    pixels[Math.min(height - 1, Math.max(0, row)) * width + Math.min(width - 1, Math.max(0, column))];
  // The kernel is cut off unevenly about a point between pixels, so a flat grey must not count.
  const base = greyAt(middleColumn, middleRow);
  let [right, down] = [0, 0];
  for (let row = middleRow - KERNEL; row <= middleRow + KERNEL; row++) {
    for (let column = middleColumn - KERNEL; column <= middleColumn + KERNEL; column++) {
      const offsetX = column + 0.5 - x;
      const offsetY = row + 0.5 - y;
      const weighted =
        (greyAt(column, row) - base) * Math.exp(-(offsetX ** 2 + offsetY ** 2) / (2 * BLUR ** 2));
      right += weighted * offsetX;
      down += weighted * offsetY;
    }
  }
  const total = 2 * Math.PI * BLUR ** 4;
  return [right / total, down / total];
}

function unit([x, y]: Pixel): Pixel {
  const size = Math.hypot(x, y);
  return [x / size, y / size];
}

/** Climbs across the edge to where the image is steepest, and stays level with the click along it. */
function climb(image: GreyImage, start: Pixel, click: Pixel): Snapped | null {
  let [pixel, normal] = [start, unit(gradientAt(image, ...start))];
  for (let step = 0; step < MOST_STEPS; step++) {
    const [[x, y], [acrossX, acrossY]] = [pixel, normal];
    const [behind, here, ahead] = [-0.5, 0, 0.5].map((offset) =>
      ALONG.map((along) =>
        gradientAt(image, x + offset * acrossX - along * acrossY, y + offset * acrossY + along * acrossX),
      ).reduce((a, b): Pixel => [a[0] + b[0], a[1] + b[1]]),
    );
    const [low, middle, high] = [behind, here, ahead].map(
      ([right, down]) => right * acrossX + down * acrossY,
    );
    const bend = 2 * middle - low - high;
    const shift = bend > 0 ? Math.max(-1, Math.min(1, (high - low) / (4 * bend))) : Math.sign(high - low) / 2;
    // Later slides would only follow the noise in the direction.
    const slide =
      step === 1 ? Math.max(-1, Math.min(1, (click[1] - y) * acrossX - (click[0] - x) * acrossY)) : 0;
    pixel = [x + shift * acrossX - slide * acrossY, y + shift * acrossY + slide * acrossX];
    normal = unit(here);
    if (step > 1 && bend > 0 && Math.abs(shift) < CONVERGED) return { pixel, normal };
  }
  return null;
}

/** An edge goes on to both sides, unlike a speck or a blotch of JPEG noise. */
function runsOn(image: GreyImage, { pixel: [x, y], normal: [acrossX, acrossY] }: Snapped): boolean {
  const [before, here, after] = [-RUN, 0, RUN].map((along) => {
    const [right, down] = gradientAt(image, x - along * acrossY, y + along * acrossX);
    return right * acrossX + down * acrossY;
  });
  return Math.min(before, after) > here / 3;
}

/** The point of the clearest edge near a click, at most `reach` pixels away. Null where the image shows none. */
export function snapToEdge(image: GreyImage, click: Pixel, reach = 6): Mark | null {
  const radius = Math.min(MOST_REACH, Math.max(1, reach));
  const half = Math.ceil(Math.max(LEAST_SURROUNDINGS, radius));
  const around: { pixel: Pixel; slope: number; away: number }[] = [];
  for (let y = click[1] - half; y <= click[1] + half; y++) {
    for (let x = click[0] - half; x <= click[0] + half; x++) {
      if (!(x >= 1 && y >= 1 && x <= image.width - 1 && y <= image.height - 1)) continue;
      const pixel: Pixel = [x, y];
      around.push({
        pixel,
        slope: Math.hypot(...gradientAt(image, x, y)),
        away: pixelDistance(pixel, click),
      });
    }
  }
  const calm = quantile(
    around.map(({ slope }) => slope),
    0.25,
  );
  const least = Math.max(FAINTEST, ABOVE_NOISE * calm);
  const isCrest = ({ pixel: [x, y], slope }: (typeof around)[number]): boolean => {
    const [acrossX, acrossY] = unit(gradientAt(image, x, y));
    return [-1, 1].every(
      (side) => Math.hypot(...gradientAt(image, x + side * acrossX, y + side * acrossY)) <= slope,
    );
  };
  const crests = around.filter((place) => place.away <= radius && place.slope >= least && isCrest(place));
  // The root lets a faint edge under the click win against a bold one at the rim of the reach.
  const [start] = best(
    crests,
    ({ slope, away }) => Math.sqrt(slope) * Math.exp(-2 * (away / radius) ** 2),
    1,
  );
  const mark = start && climb(image, start.pixel, click);
  return mark && pixelDistance(mark.pixel, click) <= radius + 1 && runsOn(image, mark) ? mark : null;
}
