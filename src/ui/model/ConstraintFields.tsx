// The fields of each type of constraint.

import type { ReactNode } from 'react';
import { vectorAt, ZERO } from '../../math/vector.ts';
import {
  type BoundedTranslationConstraint,
  type ConnectionConstraint,
  type Constraint,
  type DimensionReference,
  nameOf,
  type ParameterConstraint,
  type Part,
  type PointReference,
  RELATIONS,
  type Relation,
  type RotationConstraint,
  type TranslationConstraint,
} from '../../shapes/csg/part.ts';
import { AXIS_NAMES, partOf } from '../../shapes/csg/references.ts';
import { RELATION_WORDS } from '../../shapes/csg/requirements.ts';
import { LengthField, NumberField, SelectField } from '../controls/Fields.tsx';
import { unitOf } from './PartDimensions.tsx';

interface Props<Type> {
  readonly draft: Type;
  readonly parts: readonly Part[];
  onChange(draft: Constraint): void;
}

type Options<Value> = (readonly [Value, string])[];

const SIDES = ['first', 'second'] as const;
const LABELS = { first: 'Of', second: 'Against' };

const portNames = (part?: Part): string[] => (part?.kind.ports ?? []).map(({ name }) => name);
const typed = (value: number, factor: number): number => Number((factor * value).toFixed(3));

function axesOf(part?: Part): Options<string> {
  return [
    ...AXIS_NAMES.map((axis) => [axis, `${axis} axis`] as const),
    ...portNames(part).map((port) => [port, `${port} port`] as const),
  ];
}

interface ReferenceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly parts: readonly Part[];
  /** What may be chosen of a part, or without one of the project. */
  membersOf(part?: Part): Options<Value>;
  onChange(value: Value): void;
}

/** One list of all that can be referred to. */
function ReferenceField<Value>({
  label,
  value,
  parts,
  membersOf,
  onChange,
}: ReferenceProps<Value>): ReactNode {
  const members = [undefined, ...parts].flatMap((part) =>
    membersOf(part).map(([member, text]) => [member, part ? `${nameOf(part)}: ${text}` : text] as const),
  );
  const keyOf = (member: Value): string =>
    Object.values(member ?? {})
      .map(String)
      .sort()
      .join('\n');
  return (
    <SelectField
      label={label}
      value={members.findIndex(([member]) => keyOf(member) === keyOf(value))}
      options={members.map(([, text], index) => [index, text])}
      onChange={(index) => onChange(members[index][0])}
    />
  );
}

function RelationField({ value, onChange }: { value: Relation; onChange(value: Relation): void }): ReactNode {
  const options = RELATIONS.map((relation) => [relation, RELATION_WORDS[relation]] as const);
  return <SelectField label="Relation" value={value} options={options} onChange={onChange} />;
}

function Connection({ draft, parts, onChange }: Props<ConnectionConstraint>): ReactNode {
  return SIDES.map((side) => (
    <ReferenceField
      key={side}
      label={side === 'first' ? 'Port' : 'Connects to'}
      value={draft[side]}
      parts={parts}
      membersOf={(part) =>
        part ? portNames(part).map((port) => [{ part: part.id, port }, `${port} port`]) : []
      }
      onChange={(end) => onChange({ ...draft, [side]: end })}
    />
  ));
}

function Parameter({ draft, parts, onChange }: Props<ParameterConstraint>): ReactNode {
  const { first, second, factor = 1, offset = 0 } = draft;
  const unit = unitOf(
    partOf(parts, first.part).kind.dimensions.find(({ name }) => name === first.dimension) ?? {},
  );
  const dimensionsOf = (part?: Part): Options<DimensionReference> =>
    part?.kind.dimensions.map(({ name, label }) => [
      { part: part.id, dimension: name },
      label.toLowerCase(),
    ]) ?? [];
  const relate = (own: DimensionReference, other?: DimensionReference): void => {
    const value = partOf(parts, own.part).dimensions[own.dimension];
    onChange({ ...draft, first: own, second: other, factor: 1, offset: other ? 0 : value });
  };
  return (
    <>
      <ReferenceField
        label="Dimension"
        value={first}
        parts={parts}
        membersOf={dimensionsOf}
        onChange={(own) => relate(own, second)}
      />
      <RelationField value={draft.relation} onChange={(relation) => onChange({ ...draft, relation })} />
      <ReferenceField<DimensionReference | undefined>
        label={LABELS.second}
        value={second}
        parts={parts}
        membersOf={(part) => (part ? dimensionsOf(part) : [[undefined, 'A value']])}
        onChange={(other) => relate(first, other)}
      />
      {second && (
        <NumberField
          label="Times"
          value={factor}
          onCommit={(value) => onChange({ ...draft, factor: value })}
        />
      )}
      <NumberField
        label={second ? 'Plus' : 'Value'}
        suffix={unit.suffix}
        value={typed(offset, unit.factor)}
        onCommit={(value) => onChange({ ...draft, offset: value / unit.factor })}
      />
    </>
  );
}

function Rotation({ draft, parts, onChange }: Props<RotationConstraint>): ReactNode {
  return (
    <>
      {SIDES.map((side) => (
        <ReferenceField
          key={side}
          label={LABELS[side]}
          value={draft[side]}
          parts={parts}
          membersOf={(part) =>
            axesOf(part).map(([axis, text]) => [
              { part: part?.id ?? null, axis },
              part ? text : `Project: ${text}`,
            ])
          }
          onChange={(axis) => onChange({ ...draft, [side]: axis })}
        />
      ))}
      <RelationField value={draft.relation} onChange={(relation) => onChange({ ...draft, relation })} />
      <NumberField
        label="Angle"
        suffix="°"
        value={draft.angle}
        range={[0, 180]}
        onCommit={(angle) => onChange({ ...draft, angle })}
      />
    </>
  );
}

function Points({
  draft,
  parts,
  onChange,
}: Props<TranslationConstraint | BoundedTranslationConstraint>): ReactNode {
  const pointsOf = (part?: Part): Options<PointReference> =>
    part
      ? [
          [{ part: part.id }, 'origin'],
          ...portNames(part).map((port) => [{ part: part.id, port }, `${port} port`] as const),
        ]
      : [[{ part: null }, 'Project: origin']];
  const choose = (side: (typeof SIDES)[number], point: PointReference): void => {
    // The directions are those of the second part, and another may not have them.
    const isOther = side === 'second' && point.part !== draft.second.part;
    const directions = draft.type === 'translation' ? { along: ['x'] } : { axis: 'x' };
    onChange({ ...draft, ...(isOther && directions), [side]: point });
  };
  return SIDES.map((side) => (
    <ReferenceField
      key={side}
      label={LABELS[side]}
      value={draft[side]}
      parts={parts}
      membersOf={pointsOf}
      onChange={(point) => choose(side, point)}
    />
  ));
}

function Translation(props: Props<TranslationConstraint>): ReactNode {
  const { draft, parts, onChange } = props;
  const { along, offset = ZERO } = draft;
  const axes = axesOf(parts.find(({ id }) => id === draft.second.part));
  return (
    <>
      <Points {...props} />
      {['Free along', 'And along'].slice(0, along.length + 1).map((label, place) => (
        <SelectField
          key={label}
          label={label}
          value={along[place] ?? ''}
          options={[['', 'Nothing'], ...axes]}
          onChange={(axis) => onChange({ ...draft, along: along.toSpliced(place, 1, axis).filter(Boolean) })}
        />
      ))}
      {AXIS_NAMES.map((name, axis) => (
        <LengthField
          key={name}
          label={`Offset in ${name}`}
          value={offset[axis]}
          onCommit={(value) => onChange({ ...draft, offset: vectorAt(offset.with(axis, value), 0) })}
        />
      ))}
    </>
  );
}

function Bounded(props: Props<BoundedTranslationConstraint>): ReactNode {
  const { draft, parts, onChange } = props;
  return (
    <>
      <Points {...props} />
      <SelectField
        label="Along"
        value={draft.axis}
        options={axesOf(parts.find(({ id }) => id === draft.second.part))}
        onChange={(axis) => onChange({ ...draft, axis })}
      />
      {(['min', 'max'] as const).map((bound) => {
        const limit = draft[bound];
        return (
          <LengthField
            key={bound}
            label={bound === 'min' ? 'At least' : 'At most'}
            value={typeof limit === 'number' ? limit : null}
            placeholder={typeof limit === 'string' ? limit : 'No limit'}
            onCommit={(value) => onChange({ ...draft, [bound]: value })}
            onClear={() => onChange({ ...draft, [bound]: undefined })}
          />
        );
      })}
    </>
  );
}

export function ConstraintFields({ draft, ...rest }: Props<Constraint>): ReactNode {
  switch (draft.type) {
    case 'connection':
      return <Connection draft={draft} {...rest} />;
    case 'parameter':
      return <Parameter draft={draft} {...rest} />;
    case 'rotation':
      return <Rotation draft={draft} {...rest} />;
    case 'translation':
      return <Translation draft={draft} {...rest} />;
    case 'bounded-translation':
      return <Bounded draft={draft} {...rest} />;
  }
}
