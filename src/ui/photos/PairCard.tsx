import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatFixed, formatLength } from '../../project/format.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import type { Orientation, OrientationFailure } from '../../shapes/photos/orient-photo.ts';
import { Facts, Note } from '../controls/Sections.tsx';
import { removePair, takeCamera } from './photo-work.ts';

interface PairCardProps {
  readonly photo: PhotoRecord;
  readonly orientation: Orientation | OrientationFailure | undefined;
}

/** With fewer, a wrong pair can hide in a good fit. */
const SAFE_PAIRS = 7;

/** The point pairs with their residuals, and the camera that they give. */
export function PairCard({ photo, orientation }: PairCardProps): ReactNode {
  const found = orientation?.camera ? orientation : undefined;
  return (
    <section className="pair-card" aria-label="Point pairs">
      <h3 className="caption">Point pairs</h3>
      {photo.pairs.length > 0 && (
        <ol>
          {photo.pairs.map(({ pixel, point }, index) => (
            <li key={`${pixel} ${point}`}>
              <span>Pair {index + 1}</span>
              {found && (
                <span className={found.leftOut.includes(index) ? 'tone-ambiguous' : 'muted'}>
                  {found.leftOut.includes(index) && 'Left out, '}
                  {formatFixed(found.residuals[index], found.residuals[index] < 10 ? 1 : 0)} px
                </span>
              )}
              <button
                type="button"
                className="button icon"
                aria-label={`Remove pair ${index + 1}`}
                onClick={() => removePair(photo.id, index)}
              >
                <X size={13} />
              </button>
            </li>
          ))}
        </ol>
      )}
      <div role="status">
        {orientation?.camera === null && <Note>{orientation.reason}</Note>}
        {found && (
          <Facts
            facts={{
              RMS: `${formatFixed(found.rms, 1)} px`,
              Position: `± ${formatLength(found.positionSigma)}`,
              'Focal length':
                found.focalLengthSigma !== null &&
                `${formatFixed(found.camera.focalLength[0], 0)} ± ${formatFixed(found.focalLengthSigma, 0)} px`,
            }}
          />
        )}
      </div>
      {found && photo.pairs.length < SAFE_PAIRS && (
        <Note>With {SAFE_PAIRS} pairs, a wrong one would show.</Note>
      )}
      {found && (
        <button type="button" className="button primary" onClick={() => takeCamera(photo.id, found.camera)}>
          Use this camera
        </button>
      )}
    </section>
  );
}
