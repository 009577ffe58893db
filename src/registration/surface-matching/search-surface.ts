import { keepTree } from '../../cloud/kd-tree.ts';
import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { Surface } from '../../cloud/surface.ts';
import { beginWork } from '../../kernels/machine.ts';
import type { Element } from './matching-settings.ts';

/** An element is a height over a plane: the first few of the terms 1, u, v, uv, uu, vv. */
const TERMS: Record<Element, number> = { planar: 3, bilinear: 4, quadratic: 6 };

/** Where each part of an element lies in its record. The axes in its plane are scaled to its radius. */
export const CENTROID = 0;
export const NORMAL = 3;
const ACROSS = 6;
const ALONG = 9;
const COEFFICIENTS = 12;
/** The standard deviation of its points about it. */
export const RESIDUAL = 18;
export const RADIUS = 19;
/** How many template points lie on it just now. */
export const USERS = 20;
const RECORD = 21;

export const NO_ELEMENT = -1;

/**
 * A scan's surface as small elements about its measured points, each fitted when first needed. The default
 * element bends: a flat one cuts inside a pipe by millimetres, and more so in the scan taken further away.
 */
export class SearchSurface {
  records = new Float32Array(1024 * RECORD);
  /** Record 0 is never used, so that 0 can stand for a point that has not been looked at. */
  private end = RECORD;
  private readonly recordOf: Int32Array;
  private readonly detail: Float32Array;
  private readonly search: NeighbourSearch;
  private readonly terms: number;

  constructor({ detail }: Surface, element: Element) {
    this.detail = detail;
    this.recordOf = new Int32Array(detail.length / 3);
    this.terms = TERMS[element];
    this.search = new NeighbourSearch(detail);
  }

  /** Where the element about the nearest point within `reach` begins in `records`, if there is one. */
  near(x: number, y: number, z: number, reach: number): number {
    const point = this.search.nearest(x, y, z, reach);
    if (point < 0) return NO_ELEMENT;
    if (this.recordOf[point] === 0) this.recordOf[point] = this.addElement(point);
    return this.recordOf[point];
  }

  /** Along the element's normal; NaN beyond its own points, where it says nothing. */
  distance(record: number, pointX: number, pointY: number, pointZ: number): number {
    const { records } = this;
    const x = pointX - records[record + CENTROID];
    const y = pointY - records[record + CENTROID + 1];
    const z = pointZ - records[record + CENTROID + 2];
    const across =
      x * records[record + ACROSS] + y * records[record + ACROSS + 1] + z * records[record + ACROSS + 2];
    const along =
      x * records[record + ALONG] + y * records[record + ALONG + 1] + z * records[record + ALONG + 2];
    if (across * across + along * along > 1) return Number.NaN;
    // The coefficients of the terms that an element lacks are 0.
    const first = record + COEFFICIENTS;
    const height =
      records[first] +
      across * (records[first + 1] + along * records[first + 3] + across * records[first + 4]) +
      along * (records[first + 2] + along * records[first + 5]);
    return (
      x * records[record + NORMAL] +
      y * records[record + NORMAL + 1] +
      z * records[record + NORMAL + 2] -
      height
    );
  }

  private addElement(point: number): number {
    const machine = beginWork();
    const patch = machine.kernels.fitPatch(keepTree(machine, this.detail), point, this.terms);
    if (patch === 0) return NO_ELEMENT;
    const record = this.newRecord();
    const floats = machine.allFloats();
    for (let part = 0; part < USERS; part++) this.records[record + part] = floats[patch / 4 + part];
    return record;
  }

  private newRecord(): number {
    if (this.end === this.records.length) {
      const grown = new Float32Array(2 * this.records.length);
      grown.set(this.records);
      this.records = grown;
    }
    this.end += RECORD;
    return this.end - RECORD;
  }
}
