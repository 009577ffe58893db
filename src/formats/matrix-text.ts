import { type Pose, poseToRows } from '../math/pose.ts';

/** Twelve decimals keep a rotation good to a hundredth of a millimetre at a northing of ten million. */
function decimal(value: number): string {
  return value.toFixed(12).replace(/^-(?=[0.]+$)/, '');
}

/** Four lines of four numbers, as CloudCompare's "Apply transformation" reads them. */
export function matrixText(pose: Pose): string {
  return poseToRows(pose)
    .map((row) => `${row.map(decimal).join(' ')}\n`)
    .join('');
}
