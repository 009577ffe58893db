import type { Pose } from '../../math/pose.ts';
import { normalize, subtract, type Vector3 } from '../../math/vector.ts';
import type { PartRecord } from '../../project/project.ts';
import { cutOf } from '../../shapes/cross-section.ts';
import { ballAround, boundsOf } from '../../shapes/csg/bounds.ts';
import { evaluator, solidOf } from '../../shapes/csg/build.ts';
import { nameOf, type Part } from '../../shapes/csg/part.ts';
import { ballOfPart, distanceToPart, transformPart } from '../../shapes/csg/part-geometry.ts';
import { meshOfPart } from '../../shapes/csg/part-mesh.ts';
import { leavesOf } from '../../shapes/csg/solid.ts';
import { pipeSizeOfRadius } from '../../shapes/pipe-sizes.ts';
import type { Cylinder, Torus } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { type Family, keptGeometry, type ModelItem } from './model-item.ts';
import { diameter, extentWords, lengthOf } from './shape-words.ts';

export const PART_FAMILY: Family = { name: 'Part', plural: 'Parts', color: '#b48cff' };

/** What cross-sections follow, in the part's own coordinates: its bend if it has one, or else its x axis. */
function spineOf(part: Part): Cylinder | Torus {
  const solid = solidOf(part);
  const bend = leavesOf(solid).find((leaf) => leaf.type === 'torus');
  if (bend) {
    const [axis, arcStart] = [bend.axis, bend.arcStart].map(normalize);
    return { ...bend, kind: 'torus', axis, arcStart };
  }
  const bounds = boundsOf(solid);
  const [, y, z] = ballAround(bounds).center;
  const [, width, height] = subtract(bounds.high, bounds.low);
  const [start, end] = [bounds.low, bounds.high].map(([x]): Vector3 => [x, y, z]);
  return { kind: 'cylinder', start, end, radius: Math.max(width, height) / 2 };
}

const geometryOf = keptGeometry<Part>((stored, pose) => {
  const part = transformPart(pose, stored);
  const spine = transformShape(part.pose, spineOf(part));
  return {
    surface: part,
    mesh: meshOfPart(part),
    ball: ballOfPart(part),
    distance: distanceToPart(part),
    cutAt: (share: number, up: Vector3) => cutOf(spine, share, up),
  };
});

/** A fitting goes by the pipe at its first port, and any other part by its box. */
function measuresOf({ part, sigma }: PartRecord): Pick<ModelItem, 'size' | 'pipe' | 'length'> {
  const spine = spineOf(part);
  const formula = part.kind.ports?.at(0)?.radius;
  if (formula === undefined) {
    const { low, high } = boundsOf(solidOf(part));
    const sides = subtract(high, low);
    return { size: { value: Math.max(...sides), text: extentWords(sides) }, pipe: null, length: null };
  }
  const radius = evaluator(part)(formula);
  const spread = Object.hasOwn(sigma.dimensions, formula) ? sigma.dimensions[formula] : 0;
  return {
    size: { value: 2 * radius, text: `Ø ${diameter(radius, spread)}` },
    pipe: pipeSizeOfRadius(radius),
    // The legs and flanges beside a bend are no part of its arc.
    length: spine.kind === 'torus' && 'children' in part.kind.solid ? null : lengthOf(spine),
  };
}

/** `pose` is that of the part's scan. */
export function partItem(record: PartRecord, pose: Pose): ModelItem {
  const { id, scanId, status, points, rms } = record;
  const geometry = geometryOf(record.part, pose);
  return {
    id,
    scanId,
    status,
    points,
    rms,
    coverage: null,
    name: nameOf(record.part),
    family: PART_FAMILY,
    geometry,
    ...measuresOf(record),
    part: { ...record, part: geometry.surface },
  };
}
