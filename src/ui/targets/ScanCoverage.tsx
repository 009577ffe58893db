import type { ReactNode } from 'react';
import { COMMON_DIAMETERS, describeDiameter } from '../../features/targets/target-settings.ts';
import { formatList } from '../../project/format.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { surveyTargetsOf } from '../../project/survey-targets.ts';
import { ScanName } from '../controls/ScanName.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { useIsRunning } from '../state/activities.ts';
import { scanStatus, useProject } from '../state/store.ts';
import { formatRange, radiiFound, reliableRangeOf } from './target-words.ts';
import { showPanorama } from './targets-state.ts';

/** This many common targets place a scan without help from the surfaces. */
const ENOUGH = 3;

/** How many targets each scan has, and how far it can be trusted to see them. */
export function ScanCoverage(): ReactNode {
  const project = useProject();
  const registering = useIsRunning('survey');
  const sought = project.settings.targets?.radius;
  const [radius = typeof sought === 'number' ? sought : COMMON_DIAMETERS[0] / 2] = radiiFound(project);
  return (
    <Section title="By scan">
      <table className="table coverage" aria-label="Targets by scan">
        <thead>
          <tr>
            <th scope="col">Panorama</th>
            <th scope="col">Found</th>
            <th scope="col">Shared</th>
            <th scope="col">Reliable to</th>
          </tr>
        </thead>
        <tbody>
          {project.scans.map((scan) => {
            const range = reliableRangeOf(scan, radius);
            return (
              <tr key={scan.id}>
                <td>
                  <button
                    type="button"
                    className="table-link"
                    aria-label={`Panorama of ${scan.name}`}
                    onClick={() => showPanorama(scan.id)}
                  >
                    <ScanName scan={scan} />
                  </button>
                </td>
                <td>{scan.targets?.spheres.length ?? '–'}</td>
                <td>{scan.targets ? sharedBy(project, scan) : '–'}</td>
                <td>{range === undefined ? '–' : formatRange(range)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p className="muted small">
        Further away, a sphere of {describeDiameter(radius)} gets too few points at that scan’s density. It
        may be missed, and is flagged if found.
      </p>
      {[...(registering ? [] : adviceOnSharing(project)), ...findersNotes(project)].map((text) => (
        <Note key={text} warning>
          {text}
        </Note>
      ))}
    </Section>
  );
}

function sharedBy(project: Project, { id }: ScanRecord): number {
  return surveyTargetsOf(project).filter(
    ({ sightings }) => sightings.length > 1 && sightings.some(({ scanId }) => scanId === id),
  ).length;
}

function adviceOnSharing(project: Project): string[] {
  const short = project.scans.filter(
    (scan) => scan.targets?.spheres.length && sharedBy(project, scan) < ENOUGH,
  );
  if (project.scans.length < 2 || short.length === 0) return [];
  const isPlaced = short.every(({ id }) => ['reference', 'confident'].includes(scanStatus(project, id)));
  const names = formatList(short.map(({ name }) => name));
  return [
    `${names} ${short.length === 1 ? 'shares' : 'share'} fewer than three targets, ${
      isPlaced
        ? 'so the registration rests on surfaces too'
        : 'which is too few to place a scan by them alone'
    }. Open a panorama, and click any sphere that was missed.`,
  ];
}

/** Each note once, with the scans that it is about. Where nothing was found at all, the panel's lead says so. */
function findersNotes(project: Project): string[] {
  const anyFound = surveyTargetsOf(project).length > 0;
  const scansByNote = new Map<string, string[]>();
  for (const { name, targets } of project.scans) {
    const { notes = [], searches = [] } = targets ?? {};
    for (const note of anyFound || searches.length === 0 ? notes : notes.slice(1))
      scansByNote.set(note, [...(scansByNote.get(note) ?? []), name]);
  }
  return [...scansByNote].map(([note, names]) => `${formatList(names)}: ${note}`);
}
