import type { ReactNode } from 'react';
import { inMillimetres, LengthField } from '../controls/Fields.tsx';
import { commit, useProject } from '../state/store.ts';
import { LEAST_TOLERANCE, modelOf } from './model-of.ts';

/** In metres. */
const LARGEST_TOLERANCE = 1;

function setTolerance(modelTolerance: number | null): void {
  commit('Change model tolerance', (project) =>
    project.modelTolerance === modelTolerance ? project : { ...project, modelTolerance },
  );
}

export function ToleranceField(): ReactNode {
  const project = useProject();
  return (
    <LengthField
      label="Tolerance"
      value={project.modelTolerance}
      placeholder={`${inMillimetres(modelOf(project).usualTolerance)} (automatic)`}
      range={[LEAST_TOLERANCE, LARGEST_TOLERANCE]}
      onCommit={setTolerance}
      onClear={() => setTolerance(null)}
    />
  );
}
