import { scramble } from '../../math/random.ts';
import { normalize, type Vector3 } from '../../math/vector.ts';
import { type Body, type Bounds, boundsAround, type Ray, type Surface } from './body.ts';
import type { Material } from './material.ts';

export type HeightField = (x: number, y: number) => number;

/** A height field, sampled every `cellSize` metres out to `reach` metres along x and y from the origin. */
export interface Terrain {
  readonly material: Material;
  readonly heightAt: HeightField;
  readonly reach: number;
  readonly cellSize: number;
}

/** Seeded hills up to about `amplitude` high and `wavelength` apart, with finer ones on top. */
export function hills(seed: number, amplitude: number, wavelength: number): HeightField {
  const ease = (fraction: number): number => fraction * fraction * (3 - 2 * fraction);
  const layer = (key: number, x: number, y: number): number => {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const knot = (right: number, up: number): number =>
      scramble(scramble(key + column + right) + row + up) / 2 ** 31 - 1;
    const along = (up: number): number => knot(0, up) + (knot(1, up) - knot(0, up)) * ease(x - column);
    return along(0) + (along(1) - along(0)) * ease(y - row);
  };
  return (x, y) =>
    [1, 2, 4, 8].reduce(
      (sum, frequency) =>
        sum +
        (amplitude / frequency) *
          layer(scramble(16 * seed + frequency), (x * frequency) / wavelength, (y * frequency) / wavelength),
      0,
    );
}

/** Two triangles for each cell. */
export function terrainBodies({ material, heightAt, reach, cellSize }: Terrain): Body[] {
  const cells = Math.ceil((2 * reach) / cellSize);
  const knots = Array.from({ length: cells + 1 }, (_, index) => index * cellSize - reach);
  const corners = knots.map((y) => knots.map((x): Vector3 => [x, y, heightAt(x, y)]));
  const bodies: Body[] = [];
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const [southWest, southEast] = corners[row].slice(column, column + 2);
      const [northWest, northEast] = corners[row + 1].slice(column, column + 2);
      bodies.push(new Facet(material, southWest, southEast, northWest));
      bodies.push(new Facet(material, northEast, northWest, southEast));
    }
  }
  return bodies;
}

/** Facets overlap by this share of a cell, so that no ray slips between two. */
const OVERLAP = 1e-9;

/** A triangle whose legs run, in plan, from `corner` along x and along y. */
class Facet implements Body, Surface {
  readonly bounds: Bounds;
  private readonly leg: number;
  private readonly slopeX: number;
  private readonly slopeY: number;

  constructor(
    readonly material: Material,
    private readonly corner: Vector3,
    alongX: Vector3,
    alongY: Vector3,
  ) {
    this.bounds = boundsAround([corner, alongX, alongY]);
    this.leg = alongX[0] - corner[0];
    this.slopeX = (alongX[2] - corner[2]) / this.leg;
    this.slopeY = (alongY[2] - corner[2]) / this.leg;
  }

  intercept(ray: Ray): void {
    const x = ray.originX - this.corner[0];
    const y = ray.originY - this.corner[1];
    const clearance = ray.originZ - this.corner[2] - this.slopeX * x - this.slopeY * y;
    const range = clearance / (this.slopeX * ray.directionX + this.slopeY * ray.directionY - ray.directionZ);
    if (!(range > 0 && range < ray.range)) return;
    const shareX = (x + range * ray.directionX) / this.leg;
    const shareY = (y + range * ray.directionY) / this.leg;
    if (shareX < -OVERLAP || shareY < -OVERLAP || shareX + shareY > 1 + OVERLAP) return;
    ray.range = range;
    ray.surface = this;
  }

  normalAt(): Vector3 {
    return normalize([-this.slopeX, -this.slopeY, 1]);
  }
}
