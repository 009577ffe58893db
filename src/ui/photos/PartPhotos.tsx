import type { ReactNode } from 'react';
import { sum } from '../../math/statistics.ts';
import { plural } from '../../project/format.ts';
import { keepMarksOf, markedPhotos, placedCamera } from '../../project/photo-edits.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import type { PartRecord } from '../../project/project.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { ballOfPart } from '../../shapes/csg/part-geometry.ts';
import { maySeeBall } from '../../shapes/photos/in-view.ts';
import { Note, Section } from '../controls/Sections.tsx';
import { refitPart } from '../model/refit-part.ts';
import { useProject } from '../state/store.ts';
import { FitButtons } from './FitButtons.tsx';
import { AddPhotosButton, PhotoList } from './PhotoList.tsx';
import { useOpenPhoto } from './photos-state.ts';
import { useStrayCount } from './use-photo-answers.ts';

/** A share of the marks. Fits that took a wrong edge leave more than this off their contours. */
const MOST_STRAYS = 0.08;

/** The photos that may show a part, and what to fit it to. `part` is in project coordinates. */
export function PartPhotos({ part: record }: { part: PartRecord }): ReactNode {
  const project = useProject();
  // An open photo has the buttons under it, where the dimensions stay in view.
  const isPhotoOpen = useOpenPhoto() !== undefined;
  const { part } = record;
  const [poses, ball] = [modelPoses(project), ballOfPart(part)];
  const mayShow = (photo: PhotoRecord): boolean => {
    const camera = placedCamera(photo, poses);
    return !camera || maySeeBall(camera, ball) || photo.marks.some((mark) => mark.part === part.id);
  };
  const photos = project.photos.filter(mayShow);
  const marked = markedPhotos(project, [part.id], poses);
  const isMarked = marked.length > 0;
  const markCount = sum(marked.map(({ marks }) => marks.length));
  const strays = useStrayCount(marked) ?? 0;
  const usesPhotos = record.fittedTo === 'photos' || record.fittedTo === 'both';
  const clearMarks = (): Promise<boolean> =>
    refitPart(record.id, {
      label: 'Clear marks',
      edit: (now) =>
        keepMarksOf(
          now,
          now.parts.flatMap((other) => (other.id === record.id ? [] : other.part.id)),
        ),
    });
  return (
    <Section title="Photos">
      {!isMarked && (
        <p className="muted">
          {photos.length > 0
            ? 'Open a photo and mark the edges of this part, to measure what the scans miss.'
            : 'No photo shows this part. Add one to measure what the scans miss.'}
        </p>
      )}
      <PhotoList photos={photos} part={part.id} />
      {photos.length === 0 && <AddPhotosButton />}
      {usesPhotos && strays > MOST_STRAYS * markCount && (
        <Note warning>
          {strays} of {plural(markCount, 'mark')} {strays === 1 ? 'lies' : 'lie'} on no contour. If fitting
          again leaves it so, the fit may have taken a wrong edge: check the square marks, or type a nearer
          dimension.
        </Note>
      )}
      {isMarked && !isPhotoOpen && <FitButtons partId={record.id} />}
      {isMarked && (
        <button type="button" className="button quiet" onClick={() => void clearMarks()}>
          Clear this part’s marks
        </button>
      )}
    </Section>
  );
}
