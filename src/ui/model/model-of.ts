// The project's models, placed and described.

import type { Pose } from '../../math/pose.ts';
import { roundLengthBelow } from '../../math/round-length.ts';
import { median } from '../../math/statistics.ts';
import type { Project, ScanRecord } from '../../project/project.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { countWords } from './count-words.ts';
import type { Family, ModelItem } from './model-item.ts';
import { PART_FAMILY, partItem } from './part-item.ts';
import { SHAPE_FAMILIES, shapeItem } from './shape-item.ts';

export const FAMILIES: readonly Family[] = [...Object.values(SHAPE_FAMILIES), PART_FAMILY];

export interface PlacedScan {
  readonly record: ScanRecord;
  readonly pose: Pose;
}

export interface Model {
  readonly scans: readonly PlacedScan[];
  readonly items: readonly ModelItem[];
  readonly partCount: number;
  /** In words, the further shapes and parts that lie on scans without a pose. Null if there are none. */
  readonly unplaced: string | null;
  readonly tolerance: number;
  /** What the tolerance is unless the user sets one. */
  readonly usualTolerance: number;
}

/** Rounding down to 1, 2 or 5 leaves from 2.6 to 6.5 times the scatter of the fits. */
const TOLERANCE_PER_RMS = 6.5;
/** In metres, while no model has been fitted to points. */
const UNFITTED_RMS = 0.002;
export const LEAST_TOLERANCE = 1e-5;

const models = new WeakMap<Project, Model>();

export function modelOf(project: Project): Model {
  const model = models.get(project) ?? deriveModel(project);
  models.set(project, model);
  return model;
}

function deriveModel(project: Project): Model {
  const poses = modelPoses(project);
  const scans = project.scans.flatMap((record) => {
    const pose = poses.get(record.id);
    return pose ? [{ record, pose }] : [];
  });
  const items = [...project.shapes, ...project.parts].flatMap((record) => {
    const pose = poses.get(record.scanId);
    if (!pose) return [];
    return 'part' in record ? partItem(record, pose) : shapeItem(record, pose);
  });
  const partCount = items.filter(({ part }) => part).length;
  const [shapes, parts] = [project.shapes, project.parts].map(
    (records) => records.filter(({ scanId }) => !poses.has(scanId)).length,
  );
  const usualTolerance = roundLengthBelow(Math.max(LEAST_TOLERANCE, TOLERANCE_PER_RMS * typicalRms(items)));
  return {
    scans,
    items,
    partCount,
    unplaced: shapes + parts > 0 ? countWords(shapes, parts) : null,
    tolerance: project.modelTolerance ?? usualTolerance,
    usualTolerance,
  };
}

/** Each model counts once. By points a floor would decide, and rays that graze it scatter least across it. */
function typicalRms(items: readonly ModelItem[]): number {
  const fitted = items.filter(({ points }) => points > 0);
  return fitted.length > 0 ? median(fitted.map(({ rms }) => rms)) : UNFITTED_RMS;
}
