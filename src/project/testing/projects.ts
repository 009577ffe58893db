import { IDENTITY, type Pose, shift } from '../../math/pose.ts';
import type { Candidate, Verdict } from '../../registration/link.ts';
import { EMPTY_PROJECT, type Project, type ProjectLink } from '../project.ts';
import { addScan } from '../scan-edits.ts';

export function withScan(project: Project, id: number, name = `scan ${id}`, pose = IDENTITY): Project {
  const scan = { name, count: 1, origin: [0, 0, 0] as const, positions: new Float32Array(3), pose };
  return addScan(project, { id, scan, fileName: `${name}.ply`, warnings: [] });
}

/** Scans with the ids 0 to `count` - 1. */
export function projectOf(count: number, ...links: ProjectLink[]): Project {
  const ids = [...Array(count).keys()];
  return { ...ids.reduce((project, id) => withScan(project, id), EMPTY_PROJECT), links };
}

export function candidateAt(transform: Pose, score = 0.8): Candidate {
  return { transform, score, overlap: score, conflict: 0, method: 'axes' };
}

/** An automatic link that shifts its source by `x`. */
export function linkOf(from: number, to: number, verdict: Verdict, x = 1, score = 0.8): ProjectLink {
  const candidates = [candidateAt(shift([x, 0, 0]), score)];
  return {
    from,
    to,
    verdict,
    reason: '',
    candidates,
    precision: null,
    decision: 'automatic',
    pickedPairs: [],
  };
}
