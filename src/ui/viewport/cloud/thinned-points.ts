import { CellTable } from '../../../cloud/cell-table.ts';
import type { Scan } from '../../../cloud/scan.ts';
import { addScaled, midpoint } from '../../../math/vector.ts';
import type { Bounds } from '../scene/bounds.ts';
import type { Cube } from './morton-order.ts';

/** Some of a scan's points, with whatever the scan records of them. */
export type Points = Pick<Scan, 'positions' | 'intensities' | 'colors'>;

/** A cube about the bounds' middle with an edge of at least `least`, of which `spacing` is one level's cell. */
export function cubeAbout({ low, high }: Bounds, least: number, spacing: number): Cube {
  const size = spacing > 0 ? spacing * 2 ** Math.ceil(Math.log2(Math.max(2, least / spacing))) : least || 1;
  return { corner: addScaled(midpoint(low, high), [1, 1, 1], -size / 2), size };
}

/** Foliage fills a volume, and has more points at a spacing than a surface would. A capacity should allow this many times more. */
export const ROOM_PER_EXPECTED = 3;

/**
 * Keeps the first point that it is offered of each cell of a grid, or with a spacing of zero every point.
 * Should that come to more than `capacity`, the cells double. So its memory is bounded, however large the scan.
 */
export class ThinnedPoints {
  private count = 0;
  private cells: CellTable;
  private readonly positions: Float32Array;
  private intensities?: Float32Array;
  private colors?: Uint8Array;

  constructor(
    readonly cube: Cube,
    public spacing: number,
    private readonly capacity: number,
  ) {
    this.cells = new CellTable(spacing > 0 ? capacity / ROOM_PER_EXPECTED : 0);
    this.positions = new Float32Array(3 * capacity);
  }

  get kept(): Points {
    const { positions, intensities, colors, count } = this;
    return {
      positions: positions.subarray(0, 3 * count),
      intensities: intensities?.subarray(0, count),
      colors: colors?.subarray(0, 3 * count),
    };
  }

  offer({ positions, intensities, colors }: Points, index: number): void {
    while (this.count === this.capacity && this.spacing > 0) this.coarsen();
    if (this.spacing > 0 && !this.entersCell(positions, index)) return;
    const place = this.count++;
    for (let axis = 0; axis < 3; axis++) this.positions[3 * place + axis] = positions[3 * index + axis];
    if (intensities) {
      this.intensities ??= new Float32Array(this.capacity);
      this.intensities[place] = intensities[index];
    }
    if (colors) {
      this.colors ??= new Uint8Array(3 * this.capacity);
      for (let part = 0; part < 3; part++) this.colors[3 * place + part] = colors[3 * index + part];
    }
  }

  private entersCell(positions: Float32Array, index: number): boolean {
    const { corner } = this.cube;
    const cellsPerMetre = 1 / this.spacing;
    const cell = this.cells.add(
      Math.floor((positions[3 * index] - corner[0]) * cellsPerMetre),
      Math.floor((positions[3 * index + 1] - corner[1]) * cellsPerMetre),
      Math.floor((positions[3 * index + 2] - corner[2]) * cellsPerMetre),
    );
    return cell === this.count;
  }

  private coarsen(): void {
    const { kept, count } = this;
    [this.spacing, this.count, this.cells] = [2 * this.spacing, 0, new CellTable()];
    for (let index = 0; index < count; index++) this.offer(kept, index);
  }
}

/** A cell tells of the density in it once it holds this many points of a sample. */
const TELLING_CROWD = 8;

/** As a share of the extent. Points that coincide would be divided for ever. */
const FINEST_CELL = 1e-4;

/** A slanted surface passes through more cells than a level one. */
const CELLS_PER_SQUARE = 1.15;

/** The spacing at which a scan of `count` points thins to about `wanted`, judged by a uniform sample. */
export function spacingToKeep(sample: Float32Array, count: number, wanted: number, extent: number): number {
  const sampled = sample.length / 3;
  let edge = (extent || 1) / 8;
  let crowds = crowdsOf(sample, edge);
  // Each halving gives a surface four times the cells.
  while (
    4 * crowds.length <= Math.min(wanted, sampled / TELLING_CROWD) &&
    edge > FINEST_CELL * (extent || 1)
  ) {
    edge /= 2;
    crowds = crowdsOf(sample, edge);
  }
  // The sample missed about as many cells as it met once (Good and Turing).
  const keptAt = (quota: number): number =>
    crowds.reduce(
      (total, crowd) => total + Math.min((crowd * count) / sampled, (crowd === 1 ? 2 : 1) * quota),
      0,
    );
  let [low, high] = [1, count];
  while (high > 1.01 * low) {
    const quota = Math.sqrt(low * high);
    if (keptAt(quota) > wanted) high = quota;
    else low = quota;
  }
  return edge * Math.sqrt(CELLS_PER_SQUARE / low);
}

function crowdsOf(positions: Float32Array, edge: number): number[] {
  const cells = new CellTable();
  const crowds: number[] = [];
  for (let entry = 0; entry < positions.length; entry += 3) {
    const cell = cells.add(
      Math.floor(positions[entry] / edge),
      Math.floor(positions[entry + 1] / edge),
      Math.floor(positions[entry + 2] / edge),
    );
    crowds[cell] = (crowds[cell] ?? 0) + 1;
  }
  return crowds;
}
