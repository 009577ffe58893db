// Room on the sheet for groups of scans and for labels. Sheet coordinates run right and down.
import { best } from '../math/selection.ts';

export interface SheetPoint {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** By its top left corner. */
export interface Box extends SheetPoint, Size {}

export interface Label extends SheetPoint {
  /** `x` and `y` are the left end of the baseline. */
  readonly text: string;
}

/** Round the reference's group and round each of the others, for ellipses and labels. */
const MAIN_MARGIN = 36;
const MARGIN: Size = { width: 48, height: 30 };
const GAP = 8;
/** A group with no size is drawn as if it were this many metres wide. */
const USUAL_EXTENT = 10;

/**
 * The largest scale, in sheet units for a metre, at which groups of these extents fit the sheet. The first
 * has the whole width, and the others stand in rows below it. Very many make the sheet longer.
 */
export function arrangeGroups(extents: readonly Size[], sheet: Size): { scale: number; boxes: Box[] } {
  const longest = Math.max(...extents.flatMap(({ width, height }) => [width, height])) || USUAL_EXTENT;
  const arrange = (scale: number): Box[] => {
    const [main, ...others] = extents;
    const boxes = [{ x: 0, y: 0, width: sheet.width, height: scale * main.height + 2 * MAIN_MARGIN }];
    let [x, y, bottom] = [sheet.width, 0, boxes[0].height];
    for (const extent of others) {
      const width = scale * extent.width + 2 * MARGIN.width;
      const height = scale * extent.height + 2 * MARGIN.height;
      if (x + width > sheet.width) [x, y] = [0, bottom + GAP];
      boxes.push({ x, y, width, height });
      x += width + GAP;
      bottom = Math.max(bottom, y + height);
    }
    return boxes;
  };
  const room = Math.max(sheet.height, bottomOf(arrange(0)) + sheet.height / 2);
  const fits = (scale: number): boolean =>
    extents.every(({ width }) => scale * width + 2 * MARGIN.width <= sheet.width) &&
    bottomOf(arrange(scale)) <= room;
  let scale = Math.max(sheet.width, sheet.height) / longest;
  for (let step = 0; step < 200 && !fits(scale); step++) scale *= 0.97;
  return { scale, boxes: arrange(scale) };
}

export function bottomOf(boxes: readonly Box[]): number {
  return Math.max(...boxes.map(({ y, height }) => y + height));
}

/** Of a character, as a share of the font's size. */
const CHARACTER_WIDTH = 0.6;
const MOST_CHARACTERS = 18;
const SHORT_NAME = 12;
/** Half the side of the square that a symbol takes. */
const SYMBOL = 5;
const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

/** Gives out places for labels, clear of each other and of all symbols. Ask in order of importance. */
export class Labeller {
  private readonly taken: Box[];
  private readonly fontSize: number;

  constructor(symbols: readonly SheetPoint[], fontSize: number) {
    this.fontSize = fontSize;
    this.taken = symbols.map(({ x, y }) => ({
      x: x - SYMBOL,
      y: y - SYMBOL,
      width: 2 * SYMBOL,
      height: 2 * SYMBOL,
    }));
  }

  /** On the side furthest from the lines to `neighbours`. Null where there is no room within `bounds`. */
  place(name: string, point: SheetPoint, bounds: Box, neighbours: readonly SheetPoint[] = []): Label | null {
    const text = shortened(
      name,
      Math.min(MOST_CHARACTERS, bounds.width / (CHARACTER_WIDTH * this.fontSize) - 1),
    );
    const [width, height] = [CHARACTER_WIDTH * this.fontSize * [...text].length, 1.1 * this.fontSize];
    const bearings = neighbours.map(({ x, y }) => Math.atan2(y - point.y, x - point.x));
    const clearance = ([across, down]: number[]): number =>
      -Math.max(
        0,
        ...bearings.map((bearing) => Math.cos(bearing - Math.atan2(down * height, across * width))),
      );
    const box = best(SIDES, clearance)
      .map(([across, down]) => ({
        x: point.x - width / 2 + across * (width / 2 + SYMBOL + (down ? 0 : 3)),
        y: point.y - height / 2 + down * (height / 2 + SYMBOL + (across ? 0 : 3)),
        width,
        height,
      }))
      .find((option) => holds(bounds, option) && !this.taken.some((other) => overlap(option, other)));
    if (!box) return null;
    this.taken.push(box);
    return { text, x: box.x, y: box.y + 0.85 * this.fontSize };
  }
}

/** The whole words with which all of some long names begin. */
export function sharedPrefix(names: readonly string[]): string {
  if (names.length < 2 || names.every((name) => name.length <= SHORT_NAME)) return '';
  const prefixes = [...names[0].matchAll(/[\s_-]+/g)].map((gap) =>
    names[0].slice(0, gap.index + gap[0].length),
  );
  return (
    prefixes.findLast((prefix) => names.every((name) => name.startsWith(prefix) && name !== prefix)) ?? ''
  );
}

/** Scans' names mostly differ at their ends. */
function shortened(name: string, most: number): string {
  const characters = [...name];
  return characters.length <= most ? name : `…${characters.slice(1 - Math.floor(most)).join('')}`;
}

function holds(outer: Box, { x, y, width, height }: Box): boolean {
  return (
    x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height
  );
}

function overlap(a: Box, b: Box): boolean {
  const slack = 1e-6;
  return (
    Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > slack &&
    Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > slack
  );
}
