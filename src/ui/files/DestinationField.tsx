import type { ReactNode } from 'react';
import { SelectField } from '../controls/Fields.tsx';
import { CAN_PICK_FILES, useAsksWhere } from './save-file.ts';

/** Shown only in browsers that give a choice. */
export function DestinationField(): ReactNode {
  const asksWhere = useAsksWhere();
  if (!CAN_PICK_FILES) return null;
  return (
    <SelectField
      label="Save to"
      value={asksWhere}
      options={[
        [true, 'A place I choose'],
        [false, 'Downloads'],
      ]}
      onChange={(chosen) => useAsksWhere.setState(chosen, true)}
    />
  );
}
