import { Random } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import type { Vector3 } from '../../math/vector.ts';
import { casement, doorway, type Opening, rectangle, room } from '../props/building.ts';
import { bookcase, cabinet, desk, pottedPlant, table } from '../props/furniture.ts';
import { repeat, type Site, type Station, tripods } from '../site.ts';
import { CONCRETE, PLANKS } from '../world/material.ts';
import { box, placed, type Solid, solid } from '../world/solid.ts';

const ROOMS_IN_ROW = 7;
const ROW_LENGTH = 56;
const HEIGHT = 3.1;
/** Each room has walls of its own, so a partition is twice as thick. */
const WALL = 0.1;
const DOOR = { width: 1.5, height: 2.2 };

/** The inside of a room, with its doors as spots on the middle lines of its partitions. */
interface Cell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly depth: number;
  readonly doors: Vector3[];
}

/**
 * Rows of furnished rooms under one ceiling. The stations follow a walk to and fro along the rows, with one in
 * each room and one in each door on the way. A further door between the rows closes a loop.
 */
export function storey(seed = 1, { stations = 12 } = {}): Site {
  const random = new Random(seed);
  const rows: Cell[][] = [];
  const walk: Station[] = [];
  const solids: Solid[] = [];
  // The row beyond the last one walked is built too, so that a longer walk leaves the earlier scans as they are.
  for (let y = 0; 2 * ROOMS_IN_ROW * (rows.length - 2) < stations; ) {
    const row = planRow(random, y);
    y += row[0].depth + 2 * WALL;
    const cells = rows.length % 2 === 0 ? row : row.toReversed();
    const previous = rows.at(-1);
    if (previous) {
      joinRows(previous[2], cells);
      walk.push(inDoor(random, joinRows(previous[ROOMS_IN_ROW - 1], cells)));
    }
    for (const [index, cell] of cells.entries()) {
      if (index > 0) walk.push(inDoor(random, joinNeighbours(random, cells[index - 1], cell)));
      walk.push(...tripods(random, [[cell.x + cell.width / 2, cell.y + cell.depth / 2, 0]]));
    }
    solids.push(...(previous ?? []).flatMap((cell) => furnishedRoom(random, cell)));
    rows.push(cells);
  }
  return { name: 'Storey', solids, stations: walk.slice(0, stations) };
}

function planRow(random: Random, y: number): Cell[] {
  const depth = random.between(5.5, 8.5);
  const shares = repeat(ROOMS_IN_ROW, () => random.between(0.7, 1.3));
  const edge = (index: number): number => (ROW_LENGTH * sum(shares.slice(0, index))) / sum(shares);
  return shares.map((_, index) => ({
    x: edge(index) + WALL,
    y,
    width: edge(index + 1) - edge(index) - 2 * WALL,
    depth,
    doors: [],
  }));
}

function joinNeighbours(random: Random, first: Cell, second: Cell): Vector3 {
  const door: Vector3 = [
    Math.max(first.x, second.x) - WALL,
    first.y + random.between(1.5, first.depth - 1.5),
    0,
  ];
  for (const { doors } of [first, second]) doors.push(door);
  return door;
}

/** Opens a door into the room of the next row that shares the most wall. */
function joinRows(cell: Cell, row: readonly Cell[]): Vector3 {
  const middle = cell.x + cell.width / 2;
  const next = row.find(({ x, width }) => Math.abs(x + width / 2 - middle) <= width / 2 + WALL) ?? row[0];
  const shared = [Math.max(cell.x, next.x), Math.min(cell.x + cell.width, next.x + next.width)];
  const door: Vector3 = [sum(shared) / 2, next.y - WALL, 0];
  for (const { doors } of [cell, next]) doors.push(door);
  return door;
}

function inDoor(random: Random, [x, y]: Vector3): Station {
  return {
    position: [x + random.between(-0.05, 0.05), y + random.between(-0.05, 0.05), random.between(1.4, 1.7)],
  };
}

function furnishedRoom(random: Random, { x, y, width, depth, doors }: Cell): Solid[] {
  const openings: Opening[][] = [[], [], [], []];
  for (const [doorX, doorY] of doors) {
    const [across, up] = [doorX - x, doorY - y];
    const side = [up < 0, across > width, up > depth, across < 0].indexOf(true);
    const along = [across, up, width - across, depth - up][side];
    openings[side].push(doorway(along, DOOR.width, DOOR.height));
  }
  if (y === 0) openings[0].push(...[0.25, 0.75].map((share) => casement(share * width, 0.95, 1.4, 1.5)));
  const isClear = (spotX: number, spotY: number): boolean =>
    [...doors, [x + width / 2, y + depth / 2]].every(
      ([a, b]) => Math.hypot(x + spotX - a, y + spotY - b) > 1.9,
    );
  const put = (item: Solid[], spotX: number, spotY: number, heading: number): Solid[] =>
    isClear(spotX, spotY) ? placed(item, [spotX, spotY, 0], heading) : [];
  const shelving = (): Solid[] =>
    random.next() < 0.5 ? bookcase(random) : cabinet(random.between(0.8, 1.8), random.between(0.8, 2));
  const [anyX, anyY] = [width, depth].map((size) => () => random.between(1, size - 1));
  const beam = anyX();
  const inside = [
    ...room(rectangle(width, depth), { height: HEIGHT, thickness: WALL }, PLANKS, openings),
    solid(CONCRETE, box([beam, 0, HEIGHT - 0.3], [beam + 0.3, depth, HEIGHT])),
    ...put(shelving(), anyX(), 0, 0),
    ...put(shelving(), anyX(), depth, Math.PI),
    ...put(shelving(), 0, anyY(), -Math.PI / 2),
    ...put(shelving(), width, anyY(), Math.PI / 2),
    ...repeat(4, () => put(desk(random), anyX(), anyY(), random.index(4) * (Math.PI / 2))),
    ...put(table(random.between(0.8, 1.2), random.between(1, 2)), anyX(), anyY(), random.between(0, Math.PI)),
    ...put(pottedPlant(random), anyX(), anyY(), 0),
  ];
  return placed(inside, [x, y, 0]);
}
