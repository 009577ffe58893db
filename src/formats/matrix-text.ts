import { type Pose, poseToRows } from '../math/pose.ts';

export interface NamedPose {
  readonly name: string;
  readonly pose: Pose;
}

/** Twelve decimals keep a rotation good to a hundredth of a millimetre at a northing of ten million. */
export function matrixEntry(value: number): string {
  return value.toFixed(12).replace(/^-(?=[0.]+$)/, '');
}

/** Four lines of four numbers, as CloudCompare's "Apply transformation" reads them. */
export function matrixText(pose: Pose): string {
  return poseToRows(pose)
    .map((row) => `${row.map(matrixEntry).join(' ')}\n`)
    .join('');
}

/** Each scan's name on a comment line, then its matrix, with a blank line between scans. */
export function matricesText(poses: readonly NamedPose[]): string {
  return poses.map(({ name, pose }) => `# ${oneLine(name)}\n${matrixText(pose)}`).join('\n');
}

/** One row for each scan: its name and its matrix, row by row. The byte-order mark is for Excel. */
export function matricesCsv(poses: readonly NamedPose[]): string {
  const titles = [1, 2, 3, 4].flatMap((row) => [1, 2, 3, 4].map((column) => `m${row}${column}`));
  const rows = poses.map(({ name, pose }) => [csvText(name), ...poseToRows(pose).flat().map(matrixEntry)]);
  return `\ufeff${[['scan', ...titles], ...rows].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

/** A cell that a spreadsheet shows as text: an apostrophe keeps it from running as a formula. */
export function csvText(text: string): string {
  const inert = oneLine(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}
