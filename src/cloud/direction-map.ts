/** The nearest return in each cell of azimuth and elevation about the origin; Infinity where there is none. */
export interface DirectionMap {
  /** From pole to pole. There are twice as many columns. */
  readonly rows: number;
  readonly ranges: Float32Array;
}

export function directionCell(rows: number, x: number, y: number, z: number, range: number): number {
  const perRadian = rows / Math.PI;
  const row = Math.min(rows - 1, Math.floor(Math.acos(Math.max(-1, Math.min(1, z / range))) * perRadian));
  const column = Math.min(2 * rows - 1, Math.floor((Math.atan2(y, x) + Math.PI) * perRadian));
  return 2 * rows * row + column;
}

/** The cell of the next coarser map that holds this one. */
export function parentCell(rows: number, cell: number): number {
  const row = Math.floor(cell / (2 * rows));
  return rows * (row >> 1) + ((cell - 2 * rows * row) >> 1);
}

/** Maps with cells of 0.35, 0.7, 1.4 and 2.8 degrees: a fine one for dense scans, coarse ones for sparse. */
export function buildDirectionMaps(points: Float32Array): DirectionMap[] {
  const maps = [512, 256, 128, 64].map((rows) => ({
    rows,
    ranges: new Float32Array(2 * rows * rows).fill(Number.POSITIVE_INFINITY),
  }));
  const [finest] = maps;
  for (let index = 0; index < points.length; index += 3) {
    const x = points[index];
    const y = points[index + 1];
    const z = points[index + 2];
    const range = Math.sqrt(x * x + y * y + z * z);
    const cell = directionCell(finest.rows, x, y, z, range);
    if (range < finest.ranges[cell]) finest.ranges[cell] = range;
  }
  for (let level = 1; level < maps.length; level++) {
    const { rows, ranges } = maps[level - 1];
    const coarse = maps[level].ranges;
    for (let cell = 0; cell < ranges.length; cell++) {
      const parent = parentCell(rows, cell);
      if (ranges[cell] < coarse[parent]) coarse[parent] = ranges[cell];
    }
  }
  return maps;
}

/** The returns in the three by three cells about one direction. */
export class Surroundings {
  nearest = 0.5;
  farthest = 0.5;

  /** Looks about a cell, and tells whether returns enclose it on all four sides. */
  look({ rows, ranges }: DirectionMap, cell: number): boolean {
    const columns = 2 * rows;
    const row = Math.floor(cell / columns);
    if (row === 0 || row === rows - 1) return false;
    const column = cell - row * columns;
    let nearest = Number.POSITIVE_INFINITY;
    let farthest = 0;
    let filled = 0;
    let sides = 0;
    for (let across = 0; across < 3; across++) {
      const top = (row - 1) * columns + ((column + across - 1) & (columns - 1));
      for (let down = 0; down < 3; down++) {
        const range = ranges[top + down * columns];
        if (range === Number.POSITIVE_INFINITY) continue;
        if (range < nearest) nearest = range;
        if (range > farthest) farthest = range;
        filled++;
        sides |= (1 << across) | (8 << down);
      }
    }
    this.nearest = nearest;
    this.farthest = farthest;
    const outerRowsAndColumns = 0b101101;
    return filled >= 5 && (sides & outerRowsAndColumns) === outerRowsAndColumns;
  }
}
