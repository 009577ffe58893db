// What is seldom needed of a part: its place in numbers, its tree, and how it is fitted.

import type { ReactNode } from 'react';
import { multiply, NO_ROTATION, rotationFromVector } from '../../math/rotation.ts';
import { DEGREE, scale, vectorAt } from '../../math/vector.ts';
import { formatFixed, formatMillimetres } from '../../project/format.ts';
import type { PartRecord } from '../../project/project.ts';
import { solidOf } from '../../shapes/csg/build.ts';
import { type DistanceMethod, type PartSigma, POSE_LOCKS } from '../../shapes/csg/part.ts';
import type { Leaf, Solid } from '../../shapes/csg/solid.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { CheckField, NumberField, SelectField } from '../controls/Fields.tsx';
import { Disclosure, Facts, Section } from '../controls/Sections.tsx';
import { AXIS_NAMES } from '../viewport/overlay/Bearings.tsx';
import { MODEL_ACTIONS } from './model-actions.ts';
import { useModel } from './model-state.ts';
import { movePart } from './move-part.ts';
import { setLock } from './PartDimensions.tsx';
import { refitPart } from './refit-part.ts';
import { sigmaWords } from './shape-words.ts';

export function PartDetails({ record }: { record: PartRecord }): ReactNode {
  const distance = useModel((state) => state.distance);
  return (
    <>
      <Section title="Tree">
        <ul className="part-tree" aria-label="Tree of solids">
          <Branch solid={solidOf(record.part)} />
        </ul>
      </Section>
      <Disclosure title="Place">
        <Place record={record} />
      </Disclosure>
      <Disclosure title="Advanced">
        <SelectField<DistanceMethod>
          label="Distance"
          value={distance}
          options={[
            ['exact', 'Exact'],
            ['mesh', 'To a mesh'],
            ['cloud', 'To sampled points'],
          ]}
          onChange={(chosen) => {
            useModel.setState({ distance: chosen });
            void refitPart(record.id);
          }}
        />
        <p className="muted">
          How a fit measures from a point to the part. The other two approximate the exact one.
        </p>
      </Disclosure>
    </>
  );
}

function leafWords(leaf: Leaf): string {
  const words = (...metres: number[]): string =>
    metres.map((value) => formatMillimetres(value, 0)).join(' × ');
  switch (leaf.type) {
    case 'box':
      return words(...leaf.sides);
    case 'sphere':
      return `Ø ${words(2 * leaf.radius)}`;
    case 'cylinder':
      return `Ø ${words(2 * leaf.radius, leaf.length)}`;
    case 'cone':
      return `Ø ${words(2 * leaf.startRadius)}–${words(2 * leaf.endRadius, leaf.length)}`;
    case 'torus':
      return `Ø ${words(2 * leaf.minorRadius)}, ${formatFixed(leaf.arc, 0)}°`;
  }
}

function Branch({ solid }: { solid: Solid }): ReactNode {
  const { name, type } = solid;
  const detail = [name && name.toLowerCase() !== type && type, !('children' in solid) && leafWords(solid)];
  return (
    <li>
      <div>
        <span>{name ?? type[0].toUpperCase() + type.slice(1)}</span>
        <span className="muted">{detail.filter(Boolean).join(' ')}</span>
      </div>
      {'children' in solid && (
        <ul>
          {[...solid.children.entries()].map(([place, child]) => (
            <Branch key={place} solid={child} />
          ))}
        </ul>
      )}
    </li>
  );
}

function spreadWords(sigma: PartSigma['position'][number], factor: number, unit: string): string {
  if (sigma === null) return 'undetermined';
  return sigma === 0 ? 'held' : `${sigmaWords(factor * sigma)}${unit}`;
}

/** The keyboard's way to do what the handles do. */
function Place({ record: { id, part, sigma, fittedTo } }: { record: PartRecord }): ReactNode {
  const showsHandles = useModel((state) => state.showsHandles);
  const { rotation, translation } = part.pose;
  const spreads = AXIS_NAMES.flatMap((name, axis) => [
    [`Along its ${name}`, spreadWords(sigma.position[axis], 1000, ' mm')],
    [`About its ${name}`, spreadWords(sigma.orientation[axis], 1, '°')],
  ]);
  return (
    <>
      <ActionButton action={MODEL_ACTIONS.handles} text="Show handles" pressed={showsHandles} />
      {AXIS_NAMES.map((name, axis) => (
        <NumberField
          key={name}
          label={`Origin ${name}`}
          suffix="m"
          value={Number(translation[axis].toFixed(4))}
          range={[-1e8, 1e8]}
          onCommit={(value) =>
            movePart(id, { rotation, translation: vectorAt(translation.with(axis, value), 0) })
          }
        />
      ))}
      {AXIS_NAMES.map((name, axis) => (
        <NumberField
          key={name}
          label={`Turn about ${name}`}
          suffix="°"
          value={null}
          placeholder="0"
          range={[-360, 360]}
          onCommit={(degrees) => {
            const turn = rotationFromVector(scale(NO_ROTATION[axis], degrees * DEGREE));
            movePart(id, { rotation: multiply(rotation, turn), translation });
          }}
        />
      ))}
      {POSE_LOCKS.map((name) => (
        <CheckField
          key={name}
          label={`Lock its ${name}`}
          checked={part.locks.includes(name)}
          onChange={(locked) => setLock(id, name, locked)}
        />
      ))}
      {fittedTo !== null && <Facts facts={Object.fromEntries(spreads)} />}
    </>
  );
}
