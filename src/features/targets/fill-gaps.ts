/** A return stands for the square about it that holds this many others, up to this many pixels from it. */
const NEIGHBOURS = 4;
const MOST_REACH = 16;

/**
 * For each pixel of a range image, the pixel whose return it should show: its own, or else the nearest that
 * stands for it. A thinned scan leaves gaps that grow towards the scanner; the sky and the windows stay empty.
 */
export function fillGaps(ranges: Float32Array, width: number): Uint32Array {
  const height = ranges.length / width;
  const sources = new Uint32Array(ranges.length).map((_, pixel) => pixel);
  const squaredGaps = new Uint16Array(ranges.length);
  const visit = (
    x: number,
    y: number,
    reach: number,
    each: (pixel: number, squaredGap: number) => void,
  ): void => {
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++)
      for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++)
        each(row * width + column, (row - y) ** 2 + (column - x) ** 2);
  };
  const othersWithin = (x: number, y: number, reach: number): number => {
    let returns = 0;
    visit(x, y, reach, (pixel) => {
      if (ranges[pixel] > 0) returns++;
    });
    return returns - 1;
  };

  for (let own = 0; own < ranges.length; own++) {
    if (
      ranges[own] === 0 ||
      (ranges[own - 1] && ranges[own + 1] && ranges[own - width] && ranges[own + width])
    )
      continue;
    const [x, y] = [own % width, Math.floor(own / width)];
    let reach = 1;
    while (reach <= MOST_REACH && othersWithin(x, y, reach) < NEIGHBOURS) reach++;
    // A stray return in the sky stands for nothing but itself.
    if (reach > MOST_REACH) continue;
    visit(x, y, reach, (pixel, squaredGap) => {
      const isTaken = ranges[pixel] > 0 || (squaredGaps[pixel] > 0 && squaredGaps[pixel] <= squaredGap);
      if (isTaken) return;
      sources[pixel] = own;
      squaredGaps[pixel] = squaredGap;
    });
  }
  return sources;
}
