// What a constraint's references point to, and their names in a sentence.
import { InputError } from '../../cloud/input-error.ts';
import { IDENTITY, type Pose } from '../../math/pose.ts';
import { transpose } from '../../math/rotation.ts';
import { scale, type Vector3 } from '../../math/vector.ts';
import { portsOf } from './build.ts';
import { type AxisReference, nameOf, type Part, type PointReference, type Port } from './part.ts';

export type Parts = readonly Part[];

export const AXIS_NAMES = ['x', 'y', 'z'];

export function partOf(parts: Parts, id: string | null): Part {
  const part = parts.find((candidate) => candidate.id === id);
  if (!part)
    throw new InputError(`A constraint refers to the part "${id}", which is not among those fitted.`);
  return part;
}

export function poseOf(parts: Parts, id: string | null): Pose {
  return id === null ? IDENTITY : partOf(parts, id).pose;
}

export function ownerText(parts: Parts, id: string | null): string {
  return id === null ? 'the project' : nameOf(partOf(parts, id));
}

export function portOf(parts: Parts, id: string | null, name: string): Port {
  const port =
    id === null ? undefined : portsOf(partOf(parts, id)).find((candidate) => candidate.name === name);
  if (!port)
    throw new InputError(`A constraint refers to "${name}", which ${ownerText(parts, id)} does not have.`);
  return port;
}

/** The parts are placed relative to `origin`, and so is the result. */
export function pointOf(parts: Parts, { part, port }: PointReference, origin: Vector3): Vector3 {
  if (part === null && port === undefined) return scale(origin, -1);
  return port === undefined ? poseOf(parts, part).translation : portOf(parts, part, port).position;
}

export function axisOf(parts: Parts, { part, axis }: AxisReference): Vector3 {
  return (
    transpose(poseOf(parts, part).rotation)[AXIS_NAMES.indexOf(axis)] ?? portOf(parts, part, axis).direction
  );
}

export function pointText(parts: Parts, { part, port }: PointReference): string {
  return `the ${port === undefined ? 'origin' : `${port} port`} of ${ownerText(parts, part)}`;
}

export function axisText(parts: Parts, { part, axis }: AxisReference): string {
  return `the ${axis} ${AXIS_NAMES.includes(axis) ? 'axis' : 'port'} of ${ownerText(parts, part)}`;
}
