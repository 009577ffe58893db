import {
  addScaled,
  DEGREE,
  distance,
  dot,
  length,
  reject,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { heightsOf } from '../../shapes/extent.ts';
import { middleOf, pick } from '../../shapes/points.ts';
import type { Primitive } from '../../shapes/primitive.ts';
import type { Piece } from './extract.ts';
import { concatenate } from './join.ts';
import type { SitePoints } from './site-points.ts';

const MOST_KINK = 8 * DEGREE;
/** As a share of the pipe's radius: how far a fitting may be off its axis or its size. */
const MOST_MISMATCH = 0.25;

/** The height along the pipe at which the fitting continues it; null if it does not. */
function junctionHeight(pipe: Primitive, fitting: Primitive): number | null {
  const offset = subtract(fitting.origin, pipe.origin);
  const [height, aside] = [dot(offset, pipe.axis), length(reject(offset, pipe.axis))];
  const alignment = dot(pipe.axis, fitting.axis);
  const small = (value: number): boolean => Math.abs(value) < MOST_MISMATCH * pipe.radius;
  if (fitting.kind === 'torus') {
    const inPlane =
      Math.abs(alignment) < Math.sin(MOST_KINK) && small(dot(reject(offset, pipe.axis), fitting.axis));
    return inPlane && small(aside - fitting.majorRadius) && small(pipe.radius - fitting.radius)
      ? height
      : null;
  }
  if (Math.abs(alignment) < Math.cos(MOST_KINK) || !small(aside)) return null;
  return height + (alignment * (pipe.radius - fitting.radius)) / Math.tan(fitting.slope);
}

/**
 * A pipe runs smoothly into an elbow or a reducer, so whichever was found first has taken the start of
 * the other. This parts their points at the plane where the two surfaces meet.
 */
export function settleJunctions(site: SitePoints, pieces: readonly Piece[]): Piece[] {
  const settled = [...pieces];
  const ofKinds = (...kinds: string[]): number[] =>
    [...pieces.keys()].filter((index) => kinds.includes(pieces[index].primitive.kind));
  const pipes = ofKinds('cylinder');
  for (const fitting of ofKinds('torus', 'cone')) {
    for (const pipe of pipes) {
      const height = junctionHeight(pieces[pipe].primitive, pieces[fitting].primitive);
      if (height !== null)
        [settled[pipe], settled[fitting]] = partAt(site, settled[pipe], settled[fitting], height);
    }
  }
  return settled;
}

function partAt({ points }: SitePoints, pipe: Piece, fitting: Piece, height: number): [Piece, Piece] {
  const { origin, axis, radius } = pipe.primitive;
  const junction = addScaled(origin, axis, height);
  const beyond = (point: Vector3): number => dot(subtract(point, junction), axis);
  const fittingSide = Math.sign(beyond(middleOf(points, fitting.members)));
  const [low, high] = heightsOf(pipe.primitive, pick(points, pipe.members));
  if (Math.abs((fittingSide > 0 ? high : low) - height) > 3 * radius) return [pipe, fitting];

  const handOver = (from: Piece, to: Piece, side: number): { kept: Uint32Array; given: Uint32Array } => {
    const field = new DistanceField(to.primitive);
    const crossed = (index: number): boolean => {
      const point = vectorAt(points, index);
      return side * beyond(point) > 0 && distance(point, junction) < 4 * radius;
    };
    return {
      kept: from.members.filter((index) => !crossed(index)),
      given: from.members.filter(
        (index) => crossed(index) && Math.abs(field.distanceAt(points, index)) < 2 * to.tolerance,
      ),
    };
  };
  const [ofPipe, ofFitting] = [handOver(pipe, fitting, fittingSide), handOver(fitting, pipe, -fittingSide)];
  return [
    { ...pipe, members: concatenate(ofPipe.kept, ofFitting.given) },
    { ...fitting, members: concatenate(ofFitting.kept, ofPipe.given) },
  ];
}
