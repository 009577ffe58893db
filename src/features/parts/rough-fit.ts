// A forgiving fit for start values. Each probe goes to the face that suits it best in place and direction,
// and pulls less the worse it suits. `tolerance` is the misfit at which a probe counts half.
import { makeFeasible } from '../../math/constrained.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { rotate } from '../../math/rotation.ts';
import { dot, type Vector3 } from '../../math/vector.ts';
import { Assembly } from '../../shapes/csg/assembly.ts';
import type { Part } from '../../shapes/csg/part.ts';
import { PlacedPart } from '../../shapes/csg/placed-part.ts';
import { ownRequirements } from '../../shapes/csg/requirements.ts';
import { leavesOf } from '../../shapes/csg/solid.ts';
import type { Probe } from './probes.ts';

export interface Match {
  readonly probe: Probe;
  /** The probe in the part's coordinates. */
  readonly point: Vector3;
  readonly face: number;
  /** Another face of the same leaf that the probe lies beyond, or -1. */
  readonly beyond: number;
  /** From 0 to 1. */
  readonly fit: number;
}

/** A part with its matches at some tolerance, and their mean fit. */
export interface Trial {
  readonly placed: PlacedPart;
  readonly matches: readonly Match[];
  readonly score: number;
}

/** In squared tolerances: the cost of a normal at right angles to the face's. */
const CROSSWISE = 4;
/** How strongly probes beyond the end of a face draw that end after them. */
const GROWTH = 0.3;
/** As a share of all the weight: holds still what no probe notices. */
const DAMPING = 1e-3;
/** In finest tolerances. The two faces of a thinner plate would share the noise of one surface between them. */
const THINNEST = 2;
const LOCKED = 1e9;

export function tryPart(placed: PlacedPart, probes: readonly Probe[], tolerance: number): Trial {
  const { boundary, partFromProject } = placed;
  const { faces, heights } = boundary;
  // The ends of more than half a torus do not bound it one by one.
  const convex = leavesOf(placed.solid).map((leaf) => leaf.type !== 'torus' || leaf.arc <= 180);
  const [outermost, next] = [new Int32Array(convex.length), new Int32Array(convex.length)];
  let total = 0;
  const matches = probes.map((probe): Match => {
    const point = placed.toLocal(probe.point);
    const normal = rotate(partFromProject.rotation, probe.normal);
    const level = boundary.level(point);
    outermost.fill(-1);
    next.fill(-1);
    for (let face = 0; face < faces.length; face++) {
      const { leaf } = faces[face];
      if (!(heights[face] > 0 && convex[leaf])) continue;
      if (outermost[leaf] < 0 || heights[face] > heights[outermost[leaf]]) {
        next[leaf] = outermost[leaf];
        outermost[leaf] = face;
      } else if (next[leaf] < 0 || heights[face] > heights[next[leaf]]) next[leaf] = face;
    }
    let [least, chosen, beyond] = [Number.POSITIVE_INFINITY, 0, -1];
    for (let face = 0; face < faces.length; face++) {
      const { leaf, sign, field } = faces[face];
      const other = outermost[leaf] === face ? next[leaf] : outermost[leaf];
      const away =
        Math.max(heights[face] ** 2 + (other < 0 ? 0 : heights[other] ** 2), level * level) / tolerance ** 2;
      if (away >= least) continue;
      const cosine = sign * dot(field.normal(), normal);
      const cost =
        away + CROSSWISE * probe.trust * (1 - cosine * (probe.outward ? Math.abs(cosine) : cosine));
      if (cost >= least) continue;
      least = cost;
      chosen = face;
      beyond = other;
    }
    total += 1 / (1 + least);
    return { probe, point, face: chosen, beyond, fit: 1 / (1 + least) };
  });
  return { placed, matches, score: total / probes.length };
}

/** Moves parts of one kind towards their probes, within the kind's rules and the locks of `first`. */
export class RoughFitter {
  private readonly assembly: Assembly;
  private readonly locked: readonly boolean[];

  /** Unless `grows`, the ends of a face stay where they are. */
  constructor(
    first: Part,
    finest: number,
    private readonly grows = true,
  ) {
    const dimensions = first.kind.dimensions.map((dimension) => {
      const { name, unit, min, max = Number.POSITIVE_INFINITY } = dimension;
      const isFree = unit !== 'angle' && min === undefined && !first.locks.includes(name);
      return isFree ? { ...dimension, min: Math.min(max, THINNEST * finest) } : dimension;
    });
    this.assembly = new Assembly(
      [first],
      ownRequirements({ ...first, kind: { ...first.kind, dimensions } }, 0),
    );
    const pose = ['position', 'orientation'].flatMap((lock) => [lock, lock, lock]);
    this.locked = [...pose, ...first.kind.dimensions.map(({ name }) => name)].map((name) =>
      first.locks.includes(name),
    );
  }

  /** Null if the rules cannot be met from there. */
  feasible(part: Part): PlacedPart | null {
    const [placed] = makeFeasible(this.assembly, [new PlacedPart(part)]) ?? [];
    return placed?.size > 0 ? placed : null;
  }

  equationsOf(placed: PlacedPart, matches: readonly Omit<Match, 'probe'>[]): NormalEquations {
    const equations = new NormalEquations(placed.parameters);
    const slopes = new Float64Array(placed.parameters);
    for (const { point, face, beyond, fit } of matches) {
      equations.addFrom(0, slopes, placed.addSlopes(face, point, 1, slopes.fill(0)), fit * fit);
      if (this.grows && beyond >= 0)
        equations.addFrom(0, slopes, placed.addSlopes(beyond, point, 1, slopes.fill(0)), GROWTH * fit * fit);
    }
    return equations;
  }

  /** `stiffness` holds every parameter back. */
  step(
    placed: PlacedPart,
    equations: NormalEquations,
    stiffness = DAMPING * equations.weightSum,
  ): PlacedPart {
    const step = equations.solveFirm(this.locked.map((locked) => (locked ? LOCKED : stiffness)));
    if (!step.every(Number.isFinite)) return placed;
    const [moved] = makeFeasible(this.assembly, [placed.moved(step)]) ?? [];
    return moved?.size > 0 ? moved : placed;
  }

  /** Takes steps while the tolerance shrinks from one value to the other, and tries the result at the last. */
  anneal(start: PlacedPart, probes: readonly Probe[], [from, to]: readonly number[], steps: number): Trial {
    let placed = start;
    for (let step = 0; step < steps; step++) {
      const tolerance = from * (to / from) ** (step / Math.max(1, steps - 1));
      placed = this.step(placed, this.equationsOf(placed, tryPart(placed, probes, tolerance).matches));
    }
    return tryPart(placed, probes, to);
  }
}
