import { CHUNK_POINTS } from '../../cloud/whole-scan.ts';
import { transformPoint } from '../../math/pose.ts';
import type { Progress } from '../../math/progress.ts';
import { textBytes, viewOf } from '../byte-source.ts';
import { colorOf, mergedAttributes, placedRuns, type StreamedScan, totalPoints } from '../placed-scan.ts';
import { writeCounter } from '../writing.ts';

/** One binary cloud in the project frame, in doubles so that grid coordinates keep their millimetres. */
export async function* writePly(
  scans: readonly StreamedScan[],
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const { intensity, color } = mergedAttributes(scans);
  const viewpoint = scans.length === 1 && scans[0].scan.viewpoint;
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment Written by Tiepoint, in metres',
    ...(viewpoint ? [`comment viewpoint ${transformPoint(scans[0].pose, viewpoint).join(' ')}`] : []),
    `element vertex ${totalPoints(scans)}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    ...(color ? ['red', 'green', 'blue'].map((channel) => `property uchar ${channel}`) : []),
    ...(intensity ? ['property float intensity'] : []),
    'end_header\n',
  ];
  yield textBytes(header.join('\n'));

  const stride = 24 + (color ? 3 : 0) + (intensity ? 4 : 0);
  const written = writeCounter(totalPoints(scans), progress);
  const room = new Uint8Array(CHUNK_POINTS * stride);
  for await (const { scan, count, coordinates } of placedRuns(scans)) {
    const bytes = room.subarray(0, count * stride).fill(0);
    const view = viewOf(bytes);
    for (let point = 0, at = 0; point < count; point++, at += stride) {
      for (let axis = 0; axis < 3; axis++) {
        view.setFloat64(at + 8 * axis, coordinates[3 * point + axis], true);
        if (color) bytes[at + 24 + axis] = colorOf(scan, point, axis);
      }
      if (scan.intensities) view.setFloat32(at + stride - 4, scan.intensities[point], true);
    }
    yield bytes;
    written(count);
  }
}
