// Pure edits of a project's parts. Like shapes they are kept in one scan's coordinates, and given in the project's.
import { connectedGroups } from '../math/connected-groups.ts';
import { invert } from '../math/pose.ts';
import { CATALOGUE } from '../shapes/csg/catalogue.ts';
import { partsInvolved } from '../shapes/csg/constraints.ts';
import type { Constraint, PartKind } from '../shapes/csg/part.ts';
import { transformPart } from '../shapes/csg/part-geometry.ts';
import type { PartRecord, Project } from './project.ts';
import { modelPoses } from './shape-edits.ts';

export function kindsOf({ catalogue }: Project): PartKind[] {
  return [...CATALOGUE, ...catalogue];
}

/** The parts in project coordinates, without those on scans that have no pose. */
export function placedParts(project: Project, poses = modelPoses(project)): PartRecord[] {
  return project.parts.flatMap((record) => {
    const pose = poses.get(record.scanId);
    return pose ? [{ ...record, part: transformPart(pose, record.part) }] : [];
  });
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
