import type { ReactNode } from 'react';
import { DEGREE } from '../../math/vector.ts';
import { formatFixed, formatLength, formatMillimetres } from '../../project/format.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { stationFiguresOf } from '../../project/survey-figures.ts';
import { Note, Section } from '../controls/Sections.tsx';
import { PARAMETER_WORDS } from '../review/parameter-words.ts';

const AXES = ['X', 'Y', 'Z'];

/** The standard deviations that the adjustment gives one scan's pose. The datum has none. */
export function StationPrecision({ project, scan }: { project: Project; scan: ScanRecord }): ReactNode {
  const station = stationFiguresOf(project).find((figures) => figures.scan === scan);
  if (!station?.pose) return null;
  const { sigma, uncertainty, checked, verdict } = station;
  const { onControl } = standingOf(project).network;
  if (!onControl && scan === project.scans[0]) return null;
  const arcSecond = PARAMETER_WORDS.kappa.unit.size;
  return (
    <Section title="Precision of the pose">
      {sigma ? (
        <>
          <table className="table" aria-label="Standard deviations">
            <thead>
              <tr>
                <th>1σ</th>
                {AXES.map((axis) => (
                  <th key={axis}>{axis}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              <tr>
                <td>Position, mm</td>
                {AXES.map((axis, index) => (
                  <td key={axis}>{formatMillimetres(sigma.position[index])}</td>
                ))}
              </tr>
              <tr>
                <td>Rotation, ″</td>
                {AXES.map((axis, index) => (
                  <td key={axis}>{formatFixed((sigma.rotation[index] * DEGREE) / arcSecond, 1)}</td>
                ))}
              </tr>
            </tbody>
          </table>
          <p className="muted">
            Within {formatLength(uncertainty ?? 0)} at 95%, relative to{' '}
            {onControl ? 'the control' : 'the reference'}.{!checked && ' No loop checks it.'}
          </p>
          {verdict !== 'confident' && (
            <Note warning>This holds only if the guess that places the scan is right.</Note>
          )}
        </>
      ) : (
        <p className="muted">Unknown, since it hangs on a link that was not refined. Snap that link.</p>
      )}
    </Section>
  );
}
