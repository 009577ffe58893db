import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { editPart } from '../../project/part-edits.ts';
import type { PartRecord, Project } from '../../project/project.ts';
import type { Dimension } from '../../shapes/csg/part.ts';
import { LEAST_DIMENSION } from '../../shapes/csg/requirements.ts';
import { NumberField } from '../controls/Fields.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { refitPart, releasePart } from './refit-part.ts';
import { decimalsFor, sigmaWords } from './shape-words.ts';

/** In metres. */
const LARGEST_DIMENSION = 1000;

/** How a dimension is typed: its unit, and how many of those make the stored one. */
export function unitOf({ unit }: Pick<Dimension, 'unit'>): { suffix: string; factor: number } {
  return unit === 'angle' ? { suffix: '°', factor: 1 } : { suffix: 'mm', factor: 1000 };
}

/** `name` is a dimension's, or one of the pose's locks. */
export function setLock(id: number, name: string, locked: boolean, value?: number): void {
  const edit = (project: Project): Project =>
    editPart(project, id, ({ locks, dimensions }) => ({
      locks: [...locks.filter((other) => other !== name), ...(locked ? [name] : [])],
      dimensions: value === undefined ? dimensions : { ...dimensions, [name]: value },
    }));
  if (locked) void refitPart(id, { label: value === undefined ? 'Lock' : 'Set dimension', edit });
  else void releasePart(id, { label: 'Unlock', edit });
}

export function PartDimensions({ record }: { record: PartRecord }): ReactNode {
  const { part, sigma, limits, fittedTo } = record;
  const isOpen = fittedTo !== null && Object.values(sigma.dimensions).includes(null);
  return (
    <Section title="Dimensions">
      {part.kind.dimensions.map((dimension) => (
        <DimensionRow key={dimension.name} record={record} dimension={dimension} />
      ))}
      {isOpen && (
        <Note>
          What is undetermined was not seen. Type its value, add a constraint, or measure it in a photo.
        </Note>
      )}
      {limits.length > 0 && <Note>The fit is at a limit: {limits.join('; ')}.</Note>}
    </Section>
  );
}

function DimensionRow({ record, dimension }: { record: PartRecord; dimension: Dimension }): ReactNode {
  const { id, part, fittedTo } = record;
  const {
    name,
    label,
    unit,
    min = LEAST_DIMENSION,
    max = unit === 'angle' ? 360 : LARGEST_DIMENSION,
  } = dimension;
  const { suffix, factor } = unitOf(dimension);
  const stored = record.sigma.dimensions[name] ?? null;
  const sigma = stored && factor * stored;
  const locked = part.locks.includes(name);
  const spread = sigma === null ? 'undetermined' : sigma === 0 ? 'constrained' : sigmaWords(sigma);
  const isUnknown = !locked && fittedTo !== null && sigma === null;
  const Icon = locked ? Lock : LockOpen;
  return (
    <div className="part-dimension">
      <NumberField
        label={label}
        suffix={suffix}
        value={Number((factor * part.dimensions[name]).toFixed(locked ? 3 : decimalsFor(sigma)))}
        range={[factor * min, factor * max]}
        onCommit={(value) => setLock(id, name, true, value / factor)}
      />
      <span
        className={isUnknown ? 'part-sigma tone-ambiguous' : 'part-sigma muted'}
        data-testid={`sigma-${name}`}
      >
        {locked ? 'locked' : fittedTo === null ? 'not fitted' : spread}
      </span>
      <button
        type="button"
        className="button icon"
        aria-label={`Lock ${label.toLowerCase()}`}
        title={locked ? 'Let the fit change it' : 'Keep this value'}
        aria-pressed={locked}
        onClick={() => setLock(id, name, !locked)}
      >
        <Icon size={14} />
      </button>
    </div>
  );
}
