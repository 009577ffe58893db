// The constraint that a dialog starts from: the likeliest one of its type.
import { best } from '../../math/selection.ts';
import { angleBetween, DEGREE, distance, type Vector3 } from '../../math/vector.ts';
import { portsOf } from '../../shapes/csg/build.ts';
import type { ConnectionConstraint, Constraint, Part } from '../../shapes/csg/part.ts';
import { ballOfPart } from '../../shapes/csg/part-geometry.ts';
import { axisOf } from '../../shapes/csg/references.ts';

/** The nearest two free ports, of this part and another. */
function nearestConnection(
  part: Part,
  others: readonly Part[],
  constraints: readonly Constraint[],
): ConnectionConstraint | undefined {
  const taken = constraints.flatMap((each) => (each.type === 'connection' ? [each.first, each.second] : []));
  const ends = (owner: Part): { end: ConnectionConstraint['first']; position: Vector3 }[] =>
    portsOf(owner)
      .filter(({ name }) => !taken.some((end) => end.part === owner.id && end.port === name))
      .map(({ name, position }) => ({ end: { part: owner.id, port: name }, position }));
  const pairs = ends(part).flatMap((own) => others.flatMap(ends).map((other) => [own, other]));
  const [pair] = best(pairs, ([own, other]) => -distance(own.position, other.position), 1);
  return pair && { type: 'connection', id: '', first: pair[0].end, second: pair[1].end };
}

/** One of each type that the parts allow. */
export function draftsFor(
  part: Part,
  parts: readonly Part[],
  constraints: readonly Constraint[],
): Constraint[] {
  const others = parts.filter(({ id }) => id !== part.id);
  const { center } = ballOfPart(part);
  const neighbour = best(others, (other) => -distance(ballOfPart(other).center, center), 1).at(0)?.id ?? null;
  const connection = nearestConnection(part, others, constraints);
  const { name } = part.kind.dimensions[0];
  const [own, upward] = [
    { part: part.id, axis: 'x' },
    { part: null, axis: 'z' },
  ];
  const tilt = angleBetween(axisOf(parts, own), axisOf(parts, upward)) / DEGREE;
  const points = { id: '', first: { part: part.id }, second: { part: neighbour } };
  return [
    ...(connection ? [connection] : []),
    {
      type: 'parameter',
      id: '',
      first: { part: part.id, dimension: name },
      relation: '=',
      offset: part.dimensions[name],
    },
    {
      type: 'rotation',
      id: '',
      first: own,
      second: upward,
      relation: '=',
      angle: 90 * Math.round(tilt / 90),
    },
    { ...points, type: 'translation', along: ['x'] },
    { ...points, type: 'bounded-translation', axis: 'x', min: 0 },
  ];
}
