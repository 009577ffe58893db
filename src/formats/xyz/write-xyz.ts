import { CHUNK_POINTS } from '../../cloud/whole-scan.ts';
import type { Progress } from '../../math/progress.ts';
import { colorOf, mergedAttributes, placedRuns, type StreamedScan, totalPoints } from '../placed-scan.ts';
import { COORDINATE_DECIMALS, INTENSITY_DECIMALS, NumberWriter } from '../text/number-writer.ts';
import { writeCounter } from '../writing.ts';

/** Lines of x y z, then intensity, then red green blue, with no header, which many programs cannot skip. */
export async function* writeXyz(
  scans: readonly StreamedScan[],
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const { intensity, color } = mergedAttributes(scans);
  const writer = new NumberWriter(7 * CHUNK_POINTS);
  const written = writeCounter(totalPoints(scans), progress);
  for await (const { scan, count, coordinates } of placedRuns(scans)) {
    for (let point = 0; point < count; point++) {
      for (let axis = 0; axis < 3; axis++) writer.number(coordinates[3 * point + axis], COORDINATE_DECIMALS);
      if (intensity) writer.number(scan.intensities?.[point] ?? 0, INTENSITY_DECIMALS);
      for (let channel = 0; color && channel < 3; channel++) writer.number(colorOf(scan, point, channel), 0);
      writer.endLine();
    }
    yield writer.take();
    written(count);
  }
}
