// Pure edits of a project's parts. Like shapes they are kept in one scan's coordinates, and given in the project's.

import type { PipeRun } from '../features/parts/pipe-runs.ts';
import { connectedGroups } from '../math/connected-groups.ts';
import { invert, type Pose } from '../math/pose.ts';
import { CATALOGUE } from '../shapes/csg/catalogue.ts';
import { partsInvolved } from '../shapes/csg/constraints.ts';
import type { ConnectionConstraint, Constraint, FittedPart, Part, PartKind } from '../shapes/csg/part.ts';
import { transformPart } from '../shapes/csg/part-geometry.ts';
import { shareOn } from '../shapes/shared-surface.ts';
import type { ModelRecord, PartRecord, Project } from './project.ts';
import { COVERED_SHARE, modelPoses, placedParts, placedShapes, removeModels } from './shape-edits.ts';

export function kindsOf({ catalogue }: Project): PartKind[] {
  return [...CATALOGUE, ...catalogue];
}

/** Adds parts given in project coordinates, or puts them in place of those with their ids. */
export function withParts(
  project: Project,
  placed: readonly PartRecord[],
  poses = modelPoses(project),
): Project {
  const parts = new Map(project.parts.map((record) => [record.id, record]));
  for (const record of placed) {
    const pose = poses.get(record.scanId);
    if (pose) parts.set(record.id, { ...record, part: transformPart(invert(pose), record.part) });
  }
  return { ...project, parts: [...parts.values()] };
}

/** A part and all that constraints join to it, in project coordinates, with those constraints. */
export function assemblyOf(project: Project, id: number): { parts: PartRecord[]; constraints: Constraint[] } {
  const placed = new Map(placedParts(project).map((record) => [record.part.id, record]));
  const usable = project.constraints.filter((each) => partsInvolved(each).every((part) => placed.has(part)));
  const joinedTo = (part: string): string[] =>
    usable.map(partsInvolved).flatMap((involved) => (involved.includes(part) ? involved : []));
  const group = connectedGroups([...placed.keys()], joinedTo).find((ids) => ids.includes(`${id}`)) ?? [];
  return {
    parts: [...placed.values()].filter(({ part }) => group.includes(part.id)),
    constraints: usable.filter((each) => group.includes(partsInvolved(each)[0])),
  };
}

/** Changes a part in place, by an edit that does not depend on its coordinates. */
export function editPart(project: Project, id: number, edit: (part: Part) => Partial<Part>): Project {
  const parts = project.parts.map((record) =>
    record.id === id ? { ...record, part: { ...record.part, ...edit(record.part) } } : record,
  );
  return { ...project, parts };
}

/** Puts a part at a pose in project coordinates. Its fit no longer says anything about it. */
export function withMovedPart(project: Project, id: number, pose: Pose): Project {
  const record = placedParts(project).find((other) => other.id === id);
  if (!record) return project;
  const unknown = [null, null, null] as const;
  const dimensions = Object.fromEntries(record.part.kind.dimensions.map(({ name }) => [name, null]));
  return withParts(project, [
    {
      ...record,
      part: { ...record.part, pose },
      sigma: { dimensions, position: unknown, orientation: unknown },
      points: 0,
      rms: 0,
      status: 'fitted',
      fittedTo: null,
      limits: [],
    },
  ]);
}

function recordOf({ part, sigma, points, rms }: FittedPart, id: number, scanId: number): PartRecord {
  return {
    id,
    scanId,
    status: 'fitted',
    part: { ...part, id: `${id}` },
    sigma,
    points,
    rms,
    fittedTo: 'points',
    limits: [],
  };
}

/** Adds a part, given in project coordinates, in place of the shapes and parts that it covers and that are not accepted. */
export function withFoundPart(project: Project, found: FittedPart, id: number, scanId: number): Project {
  const covered = [...placedShapes(project), ...placedParts(project)].filter(
    (other) => other.id === id || (other.status !== 'accepted' && shareOn(other, [found]) >= COVERED_SHARE),
  );
  const rest = removeModels(
    project,
    covered.map((other) => other.id),
  );
  return withParts(rest, [recordOf(found, id, scanId)]);
}

/** Each part takes the place and the id of the shape that it stands for. `shapes` are those that were assembled. */
export function withPipeRuns(
  project: Project,
  shapes: readonly ModelRecord[],
  runs: readonly PipeRun[],
): Project {
  return runs.reduce((before, { parts, constraints, sources }) => {
    const replaced = sources.map((source) => shapes[source]);
    const records = parts.map((fitted, index) =>
      recordOf(fitted, replaced[index].id, replaced[index].scanId),
    );
    const ids = new Map(parts.map(({ part }, index) => [part.id, records[index].part.id]));
    const renamed = (end: ConnectionConstraint['first']): ConnectionConstraint['first'] => ({
      ...end,
      part: ids.get(end.part) as string,
    });
    return constraints.reduce(
      (now, { type, first, second }) =>
        withConstraint(now, {
          type,
          id: nextConstraintId(now),
          first: renamed(first),
          second: renamed(second),
        }),
      withParts(
        removeModels(
          before,
          replaced.map(({ id }) => id),
        ),
        records,
      ),
    );
  }, project);
}

/** A kind with the id of an earlier one takes its place. Parts keep the kind that they were fitted as. */
export function withKinds(project: Project, kinds: readonly PartKind[]): Project {
  const byId = new Map([...project.catalogue, ...kinds].map((kind) => [kind.id, kind]));
  return { ...project, catalogue: [...byId.values()] };
}

export function nextConstraintId({ constraints }: Project): string {
  return `${1 + constraints.reduce((highest, { id }) => Math.max(highest, Number(id) || 0), 0)}`;
}

/** Adds the constraint, or puts it in place of the one with its id. */
export function withConstraint(project: Project, constraint: Constraint): Project {
  const byId = new Map([...project.constraints, constraint].map((each) => [each.id, each]));
  return { ...project, constraints: [...byId.values()] };
}

export function withoutConstraint(project: Project, id: string): Project {
  return { ...project, constraints: project.constraints.filter((each) => each.id !== id) };
}
