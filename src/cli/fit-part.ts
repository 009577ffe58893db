import { withFileSource } from '../../workers/node-files.ts';
import { InputError } from '../cloud/input-error.ts';
import { type FindOptions, type FoundPart, findPart } from '../features/parts/find-part.ts';
import { poseToRows } from '../math/pose.ts';
import { formatMillimetres, formatShare, plural } from '../project/format.ts';
import { portsOf } from '../shapes/csg/build.ts';
import { CATALOGUE } from '../shapes/csg/catalogue.ts';
import type { PartKind } from '../shapes/csg/part.ts';
import { readCatalogueFile } from '../shapes/csg/read-catalogue.ts';
import { coordinates } from './shape-report.ts';
import { printJson, printNote, printTable, progressLine } from './terminal.ts';

/** The built-in kinds, and those of a file. */
export async function loadCatalogue(path?: string): Promise<readonly PartKind[]> {
  if (path === undefined) return CATALOGUE;
  return [...CATALOGUE, ...(await withFileSource(path, path, readCatalogueFile))];
}

export function fitAndPrintPart(
  file: string,
  all: Float64Array,
  kinds: readonly PartKind[],
  { json, distance, keepOutliers }: FindOptions & { json?: boolean },
): void {
  const found = findPart(all, kinds, { distance, keepOutliers }, progressLine(file));
  if (!found.part) throw new InputError(`${file}: ${found.reason}`);
  const outliers = all.length / 3 - found.points;
  if (json) printJson({ ...documentOf(found), outliers });
  else printPart(found, outliers);
}

function documentOf({ part, sigma, ...quality }: FoundPart): object {
  const { kind, pose, dimensions } = part;
  const listed = <Value>(values: Readonly<Record<string, Value>>): object => ({
    ...(kind.id === 'box' && { sides: kind.dimensions.map(({ name }) => values[name]) }),
    ...values,
  });
  return {
    shape: { kind: kind.id, pose: poseToRows(pose), ...listed(dimensions), ports: portsOf(part) },
    sigma: { position: sigma.position, orientation: sigma.orientation, ...listed(sigma.dimensions) },
    ...quality,
  };
}

function printPart({ part, sigma, points, rms, suggestions }: FoundPart, outliers: number): void {
  const rows = part.kind.dimensions.map(({ name, label, unit }) => {
    const amount = (value: number): string =>
      unit === 'angle' ? `${value.toFixed(3)}°` : `${formatMillimetres(value, 2)} mm`;
    const deviation = sigma.dimensions[name];
    return [label, amount(part.dimensions[name]), deviation === null ? 'undetermined' : amount(deviation)];
  });
  const places = portsOf(part).map(({ name, position }) => [`Port ${name}`, coordinates(position), '']);
  printTable(
    [part.kind.name, 'Value', 'Standard deviation'],
    [...rows, ['Origin', coordinates(part.pose.translation), ''], ...places],
  );
  printNote(
    `${plural(points, 'point')}, ${plural(outliers, 'outlier')}, RMS ${formatMillimetres(rms, 3)} mm`,
  );
  if (suggestions.length > 1)
    printNote(
      `Explained: ${suggestions
        .slice(0, 4)
        .map(({ kind, explained }) => `${kind} ${formatShare(explained)}`)
        .join(', ')}`,
    );
}
