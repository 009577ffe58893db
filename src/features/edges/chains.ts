import { areJoined, type Headings } from './corners.ts';
import { cellBeside, type EdgeImage } from './edge-image.ts';
import { areAlike } from './edge-map.ts';

/** The cells of one edge, in order along it. */
export type Chain = readonly number[];

/** Cells that may be missing from an edge. */
const WIDEST_GAP = 2;

const SHORTEST_CHAIN = 6;

/** Every step to a cell within a gap's reach, nearest first. */
const STEPS = Array.from({ length: 2 * WIDEST_GAP + 3 }, (_, index) => index - WIDEST_GAP - 1)
  .flatMap((down, _, all) => all.map((right) => ({ down, right, size: Math.hypot(down, right) })))
  .filter(({ size }) => size > 0)
  .sort((a, b) => a.size - b.size);

/** Cosines of the angle by which a step may leave the edge's direction, to a neighbour and across a gap. */
const NEIGHBOUR_CONE = 0.35;
const GAP_CONE = 0.8;

/** Traces each edge both ways along its direction, bridging short gaps. */
export function linkEdges(image: EdgeImage, kinds: Uint8Array, headings: Headings): Chain[] {
  const isFree = new Uint8Array(kinds.length);
  for (const cell of headings.keys()) isFree[cell] = 1;

  const trace = (start: number, startHeading: number): number[] => {
    const cells: number[] = [];
    for (let cell: number | null = start, heading = startHeading; cell !== null; ) {
      const next = advance(cell, heading, cells);
      if (next !== null) {
        const own = headings.get(next) ?? heading;
        heading = Math.cos(own - heading) < 0 ? own + Math.PI : own;
      }
      cell = next;
    }
    return cells;
  };

  /** Takes the nearest free cell ahead, and with it those alongside, where the edge is two cells thick. */
  const advance = (cell: number, heading: number, cells: number[]): number | null => {
    const [rightward, downward] = [Math.cos(heading), Math.sin(heading)];
    let next: number | null = null;
    for (const { down, right, size } of STEPS) {
      const isNeighbour = size < 2;
      if (!isNeighbour && next !== null) break;
      const other = cellBeside(image, cell, down, right);
      if (other < 0 || !isFree[other] || !areAlike(kinds[cell], kinds[other])) continue;
      if (!areJoined(image, cell, other, size)) continue;
      const ahead = (right * rightward + down * downward) / size;
      const isAlongside = isNeighbour && Math.abs(ahead) <= NEIGHBOUR_CONE;
      if (!isAlongside && ahead <= (isNeighbour ? NEIGHBOUR_CONE : GAP_CONE)) continue;
      if (!isNeighbour && Math.abs(Math.cos((headings.get(other) ?? 0) - heading)) < GAP_CONE) continue;
      isFree[other] = 0;
      cells.push(other);
      if (!isAlongside) next = other;
    }
    return next;
  };

  const chains: Chain[] = [];
  for (const [cell, heading] of headings) {
    if (!isFree[cell]) continue;
    isFree[cell] = 0;
    const chain = [...trace(cell, heading + Math.PI).reverse(), cell, ...trace(cell, heading)];
    if (chain.length >= SHORTEST_CHAIN) chains.push(chain);
  }
  return chains;
}
