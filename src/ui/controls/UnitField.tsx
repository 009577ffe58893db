import type { ReactNode } from 'react';
import { UNITS, type Unit } from '../../cloud/units.ts';
import { SelectField } from './Fields.tsx';

const UNIT_NAMES: Record<Unit, string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  ft: 'International feet',
  'us-ft': 'US survey feet',
};

export function UnitField(props: { label: string; value: Unit; onChange(unit: Unit): void }): ReactNode {
  return <SelectField {...props} options={UNITS.map((unit) => [unit, UNIT_NAMES[unit]])} />;
}
