import type { ReactNode } from 'react';
import { poseChange } from '../../project/extent.ts';
import { formatAngle, formatCount, formatLength, formatShare } from '../../project/format.ts';
import { arrivedWithPoses, fileTransform, type ProjectLink, scansOf } from '../../project/project.ts';
import type { Assessment, Precision } from '../../registration/link.ts';
import { Facts, Figures } from '../controls/Sections.tsx';
import { useDerived } from '../state/derived.ts';
import { displays } from '../state/scan-data.ts';
import { useProject } from '../state/store.ts';

interface FiguresProps {
  readonly assessment: Assessment | undefined;
  readonly precision: Precision | null;
}

const MEANINGS = {
  Overlap: 'The share of the smaller scan’s surface that lies on the other scan',
  Conflict: 'The share of the common surface that sits where the other scanner saw empty space',
  RMS: 'The root mean square distance between the two surfaces after refinement',
};

/** The three figures by which a link is judged. */
export function LinkFigures({ assessment, precision }: FiguresProps): ReactNode {
  const figures = {
    Overlap: assessment && formatShare(assessment.overlap),
    Conflict: assessment && formatShare(assessment.conflict),
    RMS: precision && formatLength(precision.rms),
  };
  return <Figures figures={figures} meanings={MEANINGS} />;
}

/** The standard deviation of three parameters together, from `first` on. */
function deviation(covariance: number[][], first: number): number {
  return Math.sqrt([0, 1, 2].reduce((sum, offset) => sum + covariance[first + offset][first + offset], 0));
}

/** How well surface matching holds the pose, and how far that is from where the files put the scan. */
export function PrecisionFacts({ link }: { link: ProjectLink }): ReactNode {
  const project = useProject();
  const [source, target] = scansOf(project, link);
  const [cloud] = useDerived(displays, project, [[source]]);
  const { precision, candidates } = link;
  if (!precision || candidates.length === 0) return <p className="muted">This pose has not been refined.</p>;
  const { covariance } = precision;
  const hasPoses = arrivedWithPoses(project) || project.settings.method === 'current';
  const moved =
    hasPoses && cloud && poseChange(cloud, fileTransform(source, target), candidates[0].transform);
  return (
    <Facts
      facts={{
        'Position (1σ)': covariance ? `± ${formatLength(deviation(covariance, 3))}` : 'Undetermined',
        'Rotation (1σ)': covariance ? `± ${formatAngle(deviation(covariance, 0))}` : 'Undetermined',
        'Sigma naught': formatLength(precision.sigmaNaught),
        Observations: formatCount(precision.observations),
        'Off the files’ poses by': moved && `${formatLength(moved.shift)}, ${formatAngle(moved.turn)}`,
      }}
    />
  );
}
