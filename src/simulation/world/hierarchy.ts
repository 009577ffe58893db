import { type Body, type Bounds, boundsAround, type Ray } from './body.ts';

/** Metres added around each box, so that a flat or grazed body is never missed. */
const PADDING = 1e-7;

/** Bodies are sorted into this many bins along each axis when looking for the best split. */
const BINS = 8;

/** A bounding volume hierarchy, split by the surface area heuristic, with one body in each leaf. */
export class Hierarchy {
  /** Low x, y, z and high x, y, z for each node. */
  private readonly boxes: Float64Array;
  /** A branch's first child, which its second follows; in a leaf, the complement of its body's index. */
  private readonly children: Int32Array;
  private readonly pendingNodes: Int32Array;
  private readonly pendingRanges: Float64Array;
  private nodeCount = 1;

  constructor(private readonly bodies: readonly Body[]) {
    this.boxes = new Float64Array(12 * bodies.length);
    this.children = new Int32Array(2 * bodies.length);
    this.pendingNodes = new Int32Array(bodies.length);
    this.pendingRanges = new Float64Array(bodies.length);
    if (bodies.length > 0) this.build(0, [...bodies.keys()]);
  }

  /** Shortens the ray to the nearest body. */
  intercept(ray: Ray): void {
    if (this.bodies.length === 0) return;
    const { children, pendingNodes, pendingRanges } = this;
    const inverseX = 1 / (ray.directionX || 1e-300);
    const inverseY = 1 / (ray.directionY || 1e-300);
    const inverseZ = 1 / (ray.directionZ || 1e-300);
    let pending = 0;
    let node = 0;
    for (;;) {
      const child = children[node];
      if (child < 0) {
        this.bodies[~child].intercept(ray);
      } else {
        const first = this.rangeToBox(child, ray, inverseX, inverseY, inverseZ);
        const second = this.rangeToBox(child + 1, ray, inverseX, inverseY, inverseZ);
        if (first < ray.range || second < ray.range) {
          const firstIsNearer = first < second;
          node = firstIsNearer ? child : child + 1;
          pendingNodes[pending] = firstIsNearer ? child + 1 : child;
          pendingRanges[pending++] = firstIsNearer ? second : first;
          continue;
        }
      }
      do {
        if (--pending < 0) return;
      } while (pendingRanges[pending] >= ray.range);
      node = pendingNodes[pending];
    }
  }

  /** Infinite for a miss. */
  private rangeToBox(node: number, ray: Ray, inverseX: number, inverseY: number, inverseZ: number): number {
    const { boxes } = this;
    const at = 6 * node;
    const flipX = inverseX < 0 ? 3 : 0;
    const flipY = inverseY < 0 ? 3 : 0;
    const flipZ = inverseZ < 0 ? 3 : 0;
    let enter = (boxes[at + flipX] - ray.originX) * inverseX;
    let exit = (boxes[at + 3 - flipX] - ray.originX) * inverseX;
    const enterY = (boxes[at + 1 + flipY] - ray.originY) * inverseY;
    const exitY = (boxes[at + 4 - flipY] - ray.originY) * inverseY;
    const enterZ = (boxes[at + 2 + flipZ] - ray.originZ) * inverseZ;
    const exitZ = (boxes[at + 5 - flipZ] - ray.originZ) * inverseZ;
    if (enterY > enter) enter = enterY;
    if (enterZ > enter) enter = enterZ;
    if (exitY < exit) exit = exitY;
    if (exitZ < exit) exit = exitZ;
    return enter <= exit && exit >= 0 ? enter : Infinity;
  }

  private build(node: number, members: number[]): void {
    const bounds = union(members.map((member) => this.bodies[member].bounds));
    for (let axis = 0; axis < 3; axis++) {
      this.boxes[6 * node + axis] = bounds.low[axis] - PADDING;
      this.boxes[6 * node + 3 + axis] = bounds.high[axis] + PADDING;
    }
    if (members.length === 1) {
      this.children[node] = ~members[0];
      return;
    }
    const [left, right] = this.split(members, bounds);
    const child = this.nodeCount;
    this.nodeCount += 2;
    this.children[node] = child;
    this.build(child, left);
    this.build(child + 1, right);
  }

  private split(members: number[], { low, high }: Bounds): [number[], number[]] {
    const half = members.length >> 1;
    let best: [number[], number[]] = [members.slice(0, half), members.slice(half)];
    let lowestCost = Infinity;
    for (let axis = 0; axis < 3 && members.length > 2; axis++) {
      const bins = Array.from({ length: BINS }, (): number[] => []);
      for (const member of members) {
        const { bounds } = this.bodies[member];
        const share =
          ((bounds.low[axis] + bounds.high[axis]) / 2 - low[axis]) / (high[axis] - low[axis] + PADDING);
        bins[Math.floor(share * BINS)].push(member);
      }
      const filled = bins.filter((bin) => bin.length > 0);
      const boxes = filled.map((bin) => union(bin.map((member) => this.bodies[member].bounds)));
      for (let cut = 1, before = 0; cut < filled.length; cut++) {
        before += filled[cut - 1].length;
        const cost =
          before * area(union(boxes.slice(0, cut))) +
          (members.length - before) * area(union(boxes.slice(cut)));
        if (cost >= lowestCost) continue;
        lowestCost = cost;
        best = [joined(filled.slice(0, cut)), joined(filled.slice(cut))];
      }
    }
    return best;
  }
}

function joined(bins: number[][]): number[] {
  return ([] as number[]).concat(...bins);
}

function union(parts: readonly Bounds[]): Bounds {
  return {
    low: boundsAround(parts.map((part) => part.low)).low,
    high: boundsAround(parts.map((part) => part.high)).high,
  };
}

function area({ low, high }: Bounds): number {
  const [x, y, z] = [high[0] - low[0], high[1] - low[1], high[2] - low[2]];
  return x * y + y * z + z * x;
}
