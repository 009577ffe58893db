import type { Vector3 } from './vector.ts';

/**
 * The directions of a hemisphere in cells of nearly equal area: rings of equal width, each with as many
 * cells as its circumference holds (Rabbani, appendix A). A direction and its opposite share a cell.
 */
export class OrientationCells {
  /** The middle of each cell. */
  readonly directions: Vector3[] = [];
  /** The side of a cell, in radians. */
  readonly step: number;
  private readonly ringStarts: number[] = [0];

  constructor(private readonly rings: number) {
    this.step = Math.PI / 2 / rings;
    for (let ring = 0; ring < rings; ring++) {
      const polar = (ring + 0.5) * this.step;
      const cells = Math.round(4 * rings * Math.sin(polar));
      for (let cell = 0; cell < cells; cell++) {
        const azimuth = (2 * Math.PI * (cell + 0.5)) / cells - Math.PI;
        this.directions.push([
          Math.sin(polar) * Math.cos(azimuth),
          Math.sin(polar) * Math.sin(azimuth),
          Math.cos(polar),
        ]);
      }
      this.ringStarts.push(this.directions.length);
    }
  }

  /** The cell of a unit vector. */
  cellOf(x: number, y: number, z: number): number {
    const sign = z < 0 ? -1 : 1;
    const ring = Math.min(this.rings - 1, Math.floor(Math.acos(Math.min(1, sign * z)) / this.step));
    const cells = this.ringStarts[ring + 1] - this.ringStarts[ring];
    const turn = Math.atan2(sign * y, sign * x) / (2 * Math.PI) + 0.5;
    return this.ringStarts[ring] + (Math.floor(turn * cells) % cells);
  }
}
