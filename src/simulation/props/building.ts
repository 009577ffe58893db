import { repeat } from '../site.ts';
import { GLASS, type Material, PLASTER, WHITE } from '../world/material.ts';
import { box, cylinder, placed, type Solid, solid, type Volume } from '../world/solid.ts';

/** A point of the floor plan. */
export type Corner = readonly [x: number, y: number];

/**
 * What is cut from a wall, and what is set into it, in the wall's own coordinates: x along it,
 * y out of its face, z up. The wall fills y from minus its thickness to 0.
 */
export interface Opening {
  readonly cuts: readonly Volume[];
  readonly fittings?: readonly Solid[];
}

/** Deeper than any wall. */
const THROUGH = 2;

/** `along` is the distance from the wall's start to the opening's middle. */
export function doorway(along: number, width = 0.9, height = 2.1, depth = THROUGH): Opening {
  return { cuts: [box([along - width / 2, -depth, 0], [along + width / 2, 0.1, height])] };
}

/** A round-headed opening whose curve starts at the height `spring`. */
export function arch(along: number, width: number, spring: number, depth = THROUGH): Opening {
  return {
    cuts: [
      ...doorway(along, width, spring, depth).cuts,
      ...roundRecess(along, spring, width / 2, depth).cuts,
    ],
  };
}

export function roundRecess(along: number, height: number, radius: number, depth: number): Opening {
  return { cuts: [cylinder([along, -depth, height], [along, 0.1, height], radius)] };
}

/** A frame with two panes, which give no return. */
export function casement(along: number, sill: number, width: number, height: number): Opening {
  const [left, right, top] = [along - width / 2, along + width / 2, sill + height];
  const panes = [left + 0.06, along + 0.03].map((x) =>
    box([x, -1, sill + 0.06], [x + width / 2 - 0.09, 0, top - 0.06]),
  );
  return {
    cuts: [box([left, -THROUGH, sill], [right, 0.1, top])],
    fittings: [
      solid(WHITE, box([left, -0.2, sill], [right, -0.14, top]), panes),
      solid(GLASS, box([left, -0.18, sill], [right, -0.17, top])),
    ],
  };
}

export interface WallStyle {
  readonly height: number;
  readonly thickness?: number;
  readonly material?: Material;
}

/** Its face runs from `from` to `to` and looks to the left of that direction. */
export function wall(from: Corner, to: Corner, style: WallStyle, openings: readonly Opening[] = []): Solid[] {
  const { height, thickness = 0.3, material = PLASTER } = style;
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const cuts = openings.flatMap((opening) => opening.cuts);
  const masonry = solid(material, box([0, -thickness, 0], [Math.hypot(x, y), 0, height]), cuts);
  return placed(
    [masonry, ...openings.flatMap((opening) => opening.fittings ?? [])],
    [...from, 0],
    Math.atan2(y, x),
  );
}

/** Walls from each corner to the next. They face inward if the corners run anticlockwise. */
export function walls(
  corners: readonly Corner[],
  style: WallStyle,
  openings: readonly Opening[][] = [],
): Solid[] {
  return repeat(corners.length, (side) =>
    wall(corners[side], corners[(side + 1) % corners.length], style, openings[side]),
  );
}

/** Anticlockwise from the origin, so its sides are south, east, north and west. */
export function rectangle(length: number, width: number): Corner[] {
  return [
    [0, 0],
    [length, 0],
    [length, width],
    [0, width],
  ];
}

/** Walls with a floor at z = 0 and a ceiling. */
export function room(
  corners: readonly Corner[],
  style: WallStyle,
  floor: Material,
  openings: readonly Opening[][] = [],
): Solid[] {
  const margin = style.thickness ?? 0.3;
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const slab = (z: number): Volume =>
    box(
      [Math.min(...xs) - margin, Math.min(...ys) - margin, z],
      [Math.max(...xs) + margin, Math.max(...ys) + margin, z + 0.2],
    );
  return [...walls(corners, style, openings), solid(floor, slab(-0.2)), solid(WHITE, slab(style.height))];
}

/** Level ground at z = 0, out to the scanner's reach. */
export function ground(material: Material): Solid {
  return solid(material, box([-200, -200, -1], [200, 200, 0]));
}

/** A row of `count` windows on each storey of a wall of the given length. */
export function windowRows(length: number, count: number, storeys: readonly number[]): Opening[] {
  return storeys.flatMap((storey) =>
    repeat(count, (bay) => casement(((bay + 0.5) * length) / count, 1 + 3.2 * storey, 1.2, 1.6)),
  );
}
