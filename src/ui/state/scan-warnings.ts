import type { Scan } from '../../cloud/scan.ts';
import { unitWarning } from '../../formats/unit-warning.ts';
import type { ScanRecord } from '../../project/project.ts';
import { storedScan } from './scan-registry.ts';

/** By the points, since a record is replaced whenever its scan gains a station or a target. */
const doubts = new WeakMap<Scan, { readonly key: string; readonly doubt: readonly string[] }>();

/** What the reader said of the file, and any doubt about the unit now in force. */
export function warningsOf({ id, name, unit, warnings }: ScanRecord): readonly string[] {
  const [points, key] = [storedScan(id), `${unit} ${name}`];
  const known = doubts.get(points);
  const doubt = known?.key === key ? known.doubt : [unitWarning({ ...points, name }, unit) ?? []].flat();
  doubts.set(points, { key, doubt });
  return [...warnings, ...doubt];
}
