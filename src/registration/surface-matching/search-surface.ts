import { BoxSearch } from '../../cloud/box-search.ts';
import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import type { Surface } from '../../cloud/surface.ts';
import { ElementFitter, type SurfaceElement } from '../../cloud/surface-elements.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { dotWith } from '../../math/triples.ts';
import { cross, dot, perpendicular, scale } from '../../math/vector.ts';
import type { Element } from './matching-settings.ts';

/** An element is a height over a plane: the first few of the terms 1, u, v, uv, uu, vv. */
const TERMS: Record<Element, number> = { planar: 3, bilinear: 4, quadratic: 6 };
const POINTS_PER_TERM = 3;
/** The pull of each bending term towards none, which settles them where the points lie in two rows. */
const BENDING_PRIOR = [0, 0, 0, 0.05, 0.05, 0.05];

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
/** Sorting the points into boxes costs what this share of them would save as queries (`npm run bench`). */
const QUERIES_WORTH_BOXES = 0.2;

/**
 * A scan's surface as small elements about its measured points, each fitted when first needed. The default
 * element bends: a flat one cuts inside a pipe by millimetres, and more so in the scan taken further away.
 */
export class SearchSurface {
  records = new Float64Array(1024 * RECORD);
  /** Record 0 is never used, so that 0 can stand for a point that has not been looked at. */
  private end = RECORD;
  private readonly recordOf: Int32Array;
  private readonly points: Float32Array;
  private readonly fitter: ElementFitter;
  private readonly tree: NeighbourSearch;
  private readonly boxes: BoxSearch | null;
  private readonly terms: Float64Array;
  private readonly equations: NormalEquations;

  constructor({ detail, surfels }: Surface, element: Element, queries: number) {
    this.points = detail.points;
    this.recordOf = new Int32Array(detail.points.length / 3);
    this.terms = new Float64Array(TERMS[element]);
    this.equations = new NormalEquations(TERMS[element]);
    this.fitter = new ElementFitter(detail, POINTS_PER_TERM * TERMS[element]);
    this.tree = new NeighbourSearch(detail.tree);
    const worthBoxes = queries > QUERIES_WORTH_BOXES * this.recordOf.length;
    this.boxes = worthBoxes ? new BoxSearch(detail.points, surfels.size) : null;
  }

  /** Where the element about the nearest point within `reach` begins in `records`, if there is one. */
  near(x: number, y: number, z: number, reach: number): number {
    // The boxes answer only from close by, and the tree serves for the rest.
    const boxed = this.boxes ? this.boxes.nearest(x, y, z) : -1;
    const point = boxed >= 0 ? boxed : this.tree.nearest(x, y, z, reach);
    if (point < 0) return NO_ELEMENT;
    if (this.recordOf[point] === 0) {
      const plane = this.fitter.fitAbout(this.points, point);
      this.recordOf[point] = plane.planar ? this.addElement(plane) : NO_ELEMENT;
    }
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
    const terms = this.termsAt(across, along);
    let distance =
      x * records[record + NORMAL] + y * records[record + NORMAL + 1] + z * records[record + NORMAL + 2];
    for (let term = 0; term < terms.length; term++)
      distance -= records[record + COEFFICIENTS + term] * terms[term];
    return distance;
  }

  private termsAt(across: number, along: number): Float64Array {
    const { terms } = this;
    terms[0] = 1;
    terms[1] = across;
    terms[2] = along;
    if (terms.length > 3) terms[3] = across * along;
    if (terms.length > 4) {
      terms[4] = across * across;
      terms[5] = along * along;
    }
    return terms;
  }

  private addElement({ centroid, normal, length, width, support }: SurfaceElement): number {
    const { points, equations } = this;
    const radius = Math.sqrt(length * length + width * width);
    const across = scale(perpendicular(normal), 1 / radius);
    const along = cross(normal, across);
    const middle = [dot(centroid, across), dot(centroid, along), dot(centroid, normal)];
    equations.clear();
    for (let rank = 0; rank < support; rank++) {
      const member = this.fitter.search.found[rank];
      equations.add(
        this.termsAt(dotWith(points, member, across) - middle[0], dotWith(points, member, along) - middle[1]),
        middle[2] - dotWith(points, member, normal),
      );
    }
    const coefficients = equations.solveFirm(BENDING_PRIOR);

    const record = this.newRecord();
    const { records } = this;
    for (let axis = 0; axis < 3; axis++) {
      records[record + CENTROID + axis] = centroid[axis];
      records[record + NORMAL + axis] = normal[axis];
      records[record + ACROSS + axis] = across[axis];
      records[record + ALONG + axis] = along[axis];
    }
    let { squaredSum } = equations;
    for (let term = 0; term < coefficients.length; term++) {
      records[record + COEFFICIENTS + term] = coefficients[term];
      squaredSum += coefficients[term] * equations.gradient[term];
    }
    records[record + RESIDUAL] = Math.sqrt(
      Math.max(0, squaredSum) / Math.max(1, support - coefficients.length),
    );
    records[record + RADIUS] = radius;
    return record;
  }

  private newRecord(): number {
    if (this.end === this.records.length) {
      const grown = new Float64Array(2 * this.records.length);
      grown.set(this.records);
      this.records = grown;
    }
    this.end += RECORD;
    return this.end - RECORD;
  }
}
