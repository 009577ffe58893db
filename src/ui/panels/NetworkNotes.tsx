// What the network made of the links and the scans, in words.
import type { ReactNode } from 'react';
import { formatList } from '../../project/format.ts';
import { formatMisclosure, type LinkState, linkStateOf, strayGroupsOf } from '../../project/link-state.ts';
import { type Project, type ProjectLink, pairKey, type ScanRecord, scansOf } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { Note } from '../controls/Sections.tsx';
import { StatusIcon } from '../controls/Status.tsx';

const STATE_WORDS: Record<LinkState, string> = {
  confident: 'confident',
  revealed: 'added to close loops',
  confirmed: 'confirmed by a loop',
  corrected: 'corrected by a loop',
  accepted: 'accepted',
  locked: 'locked',
  adjusted: 'adjusted, and not yet accepted',
  ambiguous: 'ambiguous',
  suspect: 'suspect',
  wrong: 'wrong, and left out',
  unplaced: 'without a fit',
  rejected: 'rejected',
  unused: 'not used',
};

export function StateCounts({ project }: { project: Project }): ReactNode {
  const states = project.links.map((link) => linkStateOf(project, link));
  return (
    <ul className="state-counts" aria-label="Links by status">
      {(Object.keys(STATE_WORDS) as LinkState[])
        .filter((state) => states.includes(state))
        .map((state) => (
          <li key={state}>
            <StatusIcon status={state} />
            {states.filter((other) => other === state).length} {STATE_WORDS[state]}
          </li>
        ))}
    </ul>
  );
}

/** Names the links that loops speak against. */
export function LoopNotes({ project }: { project: Project }): ReactNode {
  const outcomes = [...standingOf(project).outcomes];
  const nameOf = (link: ProjectLink): string =>
    scansOf(project, link)
      .map(({ name }) => name)
      .join(' to ');
  const suspects = outcomes.filter(([, { role }]) => role === 'suspect').map(([link]) => nameOf(link));
  return (
    <>
      {outcomes
        .filter(([, { role }]) => role === 'wrong')
        .map(([link, { misclosure }]) => (
          <Note key={pairKey(link)} warning>
            The link {nameOf(link)} is wrong
            {misclosure && `: it misses its loops by ${formatMisclosure(misclosure)}`}. It is left out, and
            moves no scan.
          </Note>
        ))}
      {suspects.length > 0 && (
        <Note warning>
          A loop does not close, and any of its links may be at fault: {formatList(suspects)}.
        </Note>
      )}
    </>
  );
}

/** Tells of scans that fit each other but not the reference: all such groups, or that of one scan. */
export function GroupNotes({ project, scan }: { project: Project; scan?: ScanRecord }): ReactNode {
  const groups = strayGroupsOf(project);
  const isReferenceAlone = groups.flat().length === project.scans.length - 1;
  return groups
    .filter((group) => group.length > 1 && (!scan || group.includes(scan)))
    .map((group) => (
      <Note key={group[0].id}>
        {formatList(group.map(({ name }) => name))} fit each other, but no link joins them to the reference,{' '}
        {project.scans[0].name}. They are drawn together beside it, and one link places them all.
        {isReferenceAlone &&
          ' If the reference does not belong here, remove it or use another scan in its place.'}
      </Note>
    ));
}
