import type { PreparedScan } from '../../features/prepare-scan.ts';
import type { Pose } from '../../math/pose.ts';
import type { ScanRecord } from '../../project/project.ts';
import { scanColor } from '../viewport/palettes.ts';
import type { DisplayCloud, ViewportScan } from '../viewport/viewport-props.ts';

/** A scan can be drawn before it is prepared. */
export interface DrawableScan {
  readonly record: ScanRecord;
  readonly cloud: DisplayCloud;
  readonly sketch?: boolean;
  readonly prepared: PreparedScan | undefined;
}

export function posedCloud({ record, cloud, sketch, prepared }: DrawableScan, pose: Pose): ViewportScan {
  const { id, name, visible, colorIndex } = record;
  return {
    id,
    name,
    visible,
    cloud,
    sketch,
    pose,
    color: scanColor(colorIndex),
    viewpoint: prepared?.viewpoint ?? null,
  };
}
