import { unitWarning } from '../../formats/unit-warning.ts';
import type { ScanRecord } from '../../project/project.ts';
import { storedScan } from './scan-registry.ts';

const known = new WeakMap<ScanRecord, readonly string[]>();

/** What the reader said of the file, and any doubt about the unit now in force. */
export function warningsOf(scan: ScanRecord): readonly string[] {
  const warnings =
    known.get(scan) ??
    scan.warnings.concat(unitWarning({ ...storedScan(scan.id), name: scan.name }, scan.unit) ?? []);
  known.set(scan, warnings);
  return warnings;
}
