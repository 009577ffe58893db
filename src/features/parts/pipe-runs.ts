// Detected cylinders, elbows and cones that meet end to end become parts with connections, and are fitted as one.
import { connectedGroups } from '../../math/connected-groups.ts';
import type { Pose } from '../../math/pose.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { frameFromDirections, transpose } from '../../math/rotation.ts';
import { best, pairsOf } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import {
  angleBetween,
  cross,
  DEGREE,
  distance,
  dot,
  length,
  perpendicular,
  reject,
  scale,
  subtract,
  type Vector3,
} from '../../math/vector.ts';
import { portsOf } from '../../shapes/csg/build.ts';
import { kindOf } from '../../shapes/csg/catalogue.ts';
import type { ConnectionConstraint, FittedPart, Part, Port } from '../../shapes/csg/part.ts';
import type { FittedShape, Shape } from '../../shapes/shape.ts';
import { gatherSite, type PosedScan, type SitePoints } from '../detection/site-points.ts';
import { fitOnSite } from './refit-parts.ts';

export interface PipeRun {
  /** In the order of the flow, one way or the other. */
  readonly parts: readonly FittedPart[];
  readonly constraints: readonly ConnectionConstraint[];
  /** For each part, the index of the shape that it stands for. */
  readonly sources: readonly number[];
}

interface Member {
  readonly part: Part;
  readonly source: number;
  readonly fitted: FittedShape;
}

/** Two ends belong together within these limits. Lengths are in radii. */
const MEETING = { radius: 0.12, across: 0.6, gap: 4, overlap: 1.5, angle: 25 * DEGREE };
/** A part that keeps less than this share of its points, or scatters this much more, was wrongly connected. */
const LEAST_KEPT = 0.6;
const MOST_WORSENING = 2;

function poseAt(translation: Vector3, x: Vector3, y = perpendicular(x)): Pose {
  return { rotation: transpose(frameFromDirections(x, y)), translation };
}

/** The pipe, elbow or reducer that a shape stands for; null for other shapes. */
function partOfShape(shape: Shape, id: string): Part | null {
  if (shape.kind === 'cylinder') {
    const { start, end, radius } = shape;
    const dimensions = { radius, length: distance(start, end) };
    return { id, kind: kindOf('pipe'), pose: poseAt(start, subtract(end, start)), dimensions, locks: [] };
  }
  if (shape.kind === 'torus' && shape.arc <= 185) {
    const { center, axis, arcStart, arc, minorRadius, majorRadius } = shape;
    const dimensions = { pipeRadius: minorRadius, bendRadius: majorRadius, angle: Math.min(180, arc) };
    return {
      id,
      kind: kindOf('elbow'),
      pose: poseAt(center, arcStart, cross(axis, arcStart)),
      dimensions,
      locks: [],
    };
  }
  if (shape.kind !== 'cone') return null;
  const { start, end, axis, startRadius, endRadius } = shape;
  const dimensions = {
    wideRadius: endRadius,
    narrowRadius: startRadius,
    coneLength: distance(start, end),
    wideLength: 0,
    narrowLength: 0,
  };
  return {
    id,
    kind: kindOf('reducer'),
    pose: poseAt(end, scale(axis, -1)),
    dimensions,
    locks: ['wideLength', 'narrowLength'],
  };
}

/** How badly two ports miss each other, where 1 is the most that is allowed. */
function misfitOf(one: Port, other: Port): number {
  const radius = Math.max(one.radius, other.radius);
  const offset = scale(subtract(other.position, one.position), 1 / radius);
  const gap = dot(offset, one.direction);
  return Math.max(
    Math.abs(one.radius - other.radius) / radius / MEETING.radius,
    Math.min(...[one, other].map(({ direction }) => length(reject(offset, direction)))) / MEETING.across,
    gap > 0 ? gap / MEETING.gap : -gap / MEETING.overlap,
    angleBetween(one.direction, scale(other.direction, -1)) / MEETING.angle,
  );
}

function connectionsOf(parts: readonly Part[]): ConnectionConstraint[] {
  const ends = parts.flatMap((part) => portsOf(part).map((port) => ({ part, port })));
  // Where two pipes meet, nothing shows where one ends, and a kink between them is real.
  const meetings = pairsOf(ends).filter(
    ([a, b]) =>
      a.part !== b.part &&
      [a, b].some(({ part }) => part.kind.id !== 'pipe') &&
      misfitOf(a.port, b.port) <= 1,
  );
  const taken = new Set<Port>();
  return best(meetings, ([a, b]) => -misfitOf(a.port, b.port)).flatMap((pair) => {
    if (pair.some(({ port }) => taken.has(port))) return [];
    for (const { port } of pair) taken.add(port);
    const [first, second] = pair.map(({ part, port }) => ({ part: part.id, port: port.name }));
    return [{ type: 'connection', id: `${first.part}-${first.port}`, first, second }];
  });
}

const touches = ({ first, second }: ConnectionConstraint, { part }: Member): boolean =>
  first.part === part.id || second.part === part.id;

/** The chains of two or more, each from one of its ends. */
function chainsOf(members: readonly Member[], connections: readonly ConnectionConstraint[]): Member[][] {
  const neighboursOf = (member: Member): Member[] =>
    connections
      .filter((connection) => touches(connection, member))
      .flatMap((connection) => members.filter((other) => other !== member && touches(connection, other)));
  return connectedGroups(
    best(members, (member) => -neighboursOf(member).length),
    neighboursOf,
  ).filter((chain) => chain.length > 1);
}

/** A chain that does not fit as one is parted at its worst member. */
function fitChain(
  site: SitePoints,
  chain: readonly Member[],
  connections: readonly ConnectionConstraint[],
): PipeRun[] {
  const constraints = connections.filter(
    (connection) => chain.filter((member) => touches(connection, member)).length === 2,
  );
  const noise = median(chain.map(({ fitted }) => fitted.rms));
  const { parts } = fitOnSite(site, { parts: chain.map(({ part }) => part), constraints, trim: true }, noise);
  const strains = chain.map(({ fitted }, index) =>
    parts
      ? Math.max(
          (LEAST_KEPT * fitted.points) / parts[index].points,
          parts[index].rms / (MOST_WORSENING * Math.max(noise, fitted.rms)),
        )
      : 1 + 1 / fitted.points,
  );
  if (parts && strains.every((strain) => strain <= 1))
    return [{ parts, constraints, sources: chain.map(({ source }) => source) }];
  const rest = chain.toSpliced(strains.indexOf(Math.max(...strains)), 1);
  return chainsOf(rest, constraints).flatMap((shorter) => fitChain(site, shorter, constraints));
}

/** Shapes that connect to nothing are left out. Each part's id is the index of its shape. */
export function assemblePipeRuns(
  scans: readonly PosedScan[],
  shapes: readonly FittedShape[],
  progress: Progress = ignoreProgress,
): PipeRun[] {
  const site = gatherSite(scans);
  const members = shapes.flatMap((fitted, source) => {
    const part = partOfShape(fitted.shape, `${source}`);
    return part ? [{ part, source, fitted }] : [];
  });
  const connections = connectionsOf(members.map(({ part }) => part));
  // A cone with a pipe at one end only is a roof or a nozzle.
  const piping = members.filter(
    (member) =>
      member.part.kind.id !== 'reducer' ||
      connections.filter((connection) => touches(connection, member)).length === 2,
  );
  const chains = chainsOf(piping, connections);
  return chains.flatMap((chain, index) => {
    progress(index / chains.length, 'Fitting pipe runs');
    return fitChain(site, chain, connections);
  });
}
