import { type Command, InvalidArgumentError, Option } from 'commander';
import { withNodePool } from '../../workers/node-pool.ts';
import { loadPoints } from '../../workers/scan-points.ts';
import { InputError } from '../cloud/input-error.ts';
import type { PosedScan } from '../features/detection/site-points.ts';
import { IDENTITY, transformPoint } from '../math/pose.ts';
import { add, type Vector3, vectorAt } from '../math/vector.ts';
import { formatMillimetres, formatShare, plural } from '../project/format.ts';
import { CATALOGUE } from '../shapes/csg/catalogue.ts';
import { DISTANCES, type DistanceMethod, type PartKind } from '../shapes/csg/part.ts';
import { fitShape } from '../shapes/fit-shape.ts';
import { fitSimplest } from '../shapes/fit-simplest.ts';
import { nearestPipeSize } from '../shapes/pipe-sizes.ts';
import { type FittedShape, SHAPE_KINDS, type ShapeSigma } from '../shapes/shape.ts';
import { UsageError } from './exit.ts';
import { fitAndPrintPart, loadCatalogue } from './fit-part.ts';
import { type InputOptions, type InputScan, inMetres, readInputs, withInputOptions } from './inputs.ts';
import { pipeLabel } from './shape-report.ts';
import { printJson, printNote, printTable, printWarning, progressLine } from './terminal.ts';

interface FitFlags extends InputOptions {
  readonly shape: string;
  readonly catalogue?: string;
  readonly distance?: DistanceMethod;
  readonly keepOutliers?: boolean;
  readonly sphereRadius?: number;
}

/** Fields that are directions or angles, whose standard deviations are in degrees. */
const ANGULAR = ['normal', 'axis', 'halfAngle'];

export function addFitCommand(program: Command): void {
  withInputOptions(program.command('fit'))
    .description('fit one shape or part to all the points of a file, with no start values')
    .argument('<file>', 'a scan file')
    .option('--shape <kind>', 'the kind of shape or part, from the lists below', 'best')
    .option('--catalogue <file>', 'a JSON file with further kinds of part')
    .addOption(
      new Option(
        '--distance <method>',
        "to a part's true surface (the default), or to a mesh or samples of it",
      ).choices(DISTANCES),
    )
    .option('--keep-outliers', 'plain least squares, in which every point counts')
    .option('--sphere-radius <metres>', "hold a sphere's radius", radiusArgument)
    .addHelpText('after', `\n${kindsText(CATALOGUE)}`)
    .action(fit);
}

function kindsText(catalogue: readonly PartKind[]): string {
  return [
    `Shapes: ${SHAPE_KINDS.join(', ')}, or best for the simplest that explains the points`,
    `Parts: ${catalogue.map(({ id }) => id).join(', ')}, or part for the one that fits best`,
  ].join('\n');
}

function radiusArgument(text: string): number {
  const radius = Number(text);
  if (!(radius > 0 && Number.isFinite(radius)))
    throw new InvalidArgumentError('It must be a positive number.');
  return radius;
}

/** A lone scan stays in its stored coordinates. Several, or a project's, are placed by their poses. */
function posedScans(inputs: readonly InputScan[]): PosedScan[] {
  const placed = inputs.filter(({ scan, status }) => {
    if (status === 'unplaced') printWarning(`${scan.name}: it is not placed, and is left out`);
    return status !== 'unplaced';
  });
  if (placed.length === 0) throw new InputError('The project has no placed scans.');
  const alone = inputs.length === 1 && inputs[0].status === undefined;
  return placed.map(inMetres).map((scan) => ({ scan, pose: alone ? IDENTITY : scan.pose }));
}

/** In double precision throughout, since a fit to a small part can be finer than single precision. */
function allPoints(scans: readonly PosedScan[]): Float64Array {
  const points = new Float64Array(3 * scans.reduce((count, { scan }) => count + scan.count, 0));
  let end = 0;
  for (const { scan, pose } of scans) {
    for (let index = 0; index < scan.count; index++, end += 3) {
      points.set(transformPoint(pose, add(scan.origin, vectorAt(scan.positions, index))), end);
    }
  }
  return points;
}

async function fit(file: string, flags: FitFlags): Promise<void> {
  const { keepOutliers, sphereRadius: radius } = flags;
  const kind = [...SHAPE_KINDS, 'best' as const].find((known) => known === flags.shape);
  if (kind && (flags.catalogue || flags.distance))
    throw new UsageError(
      '--catalogue and --distance need a kind of part, as in --shape flanged-tee or --shape part',
    );
  const catalogue = await loadCatalogue(flags.catalogue);
  const kinds = catalogue.filter(({ id }) => flags.shape === 'part' || flags.shape === id);
  if (!kind && kinds.length === 0)
    throw new UsageError(
      `--shape ${flags.shape} is no known kind. ${kindsText(catalogue).replace('\n', '. ')}`,
    );
  if (radius !== undefined && kind !== 'sphere') throw new UsageError('--sphere-radius needs --shape sphere');
  const scans = posedScans(await withNodePool((pool) => readInputs(pool, [file], flags)));
  const all = allPoints(
    await Promise.all(scans.map(async (posed) => ({ ...posed, scan: await loadPoints(posed.scan) }))),
  );
  if (!kind) return fitAndPrintPart(file, all, kinds, flags);
  const progress = progressLine(file);
  progress(0, 'Fitting');
  const result =
    kind === 'best'
      ? fitSimplest(all, { keepOutliers }, progress)
      : fitShape(kind, all, { keepOutliers, radius });
  if (!result.shape) throw new InputError(`${file}: ${result.reason}`);
  const { shape, sigma, points, rms, coverage } = result;
  const outliers = all.length / 3 - points;
  if (flags.json)
    return printJson({ shape, sigma, points, outliers, rms, coverage, pipeSize: nearestPipeSize(shape) });
  printTable([shape.kind, 'Value', 'Standard deviation'], parameterRows(result));
  const facts = [
    plural(points, 'point'),
    plural(outliers, 'outlier'),
    `RMS ${formatMillimetres(rms, 3)} mm`,
    coverage === null ? '' : `coverage ${formatShare(coverage)}`,
    pipeLabel(shape),
  ];
  printNote(facts.filter(Boolean).join(', '));
}

function parameterRows({ shape, sigma }: FittedShape): string[][] {
  const listed = (value: number | Vector3, digits: number, factor = 1): string =>
    [value]
      .flat()
      .map((part) => (factor * part).toFixed(digits))
      .join(' ');
  const values = new Map<string, number | Vector3>(
    Object.entries(shape).filter(([name]) => name !== 'kind' && name !== 'outline'),
  );
  return [...values].map(([name, value]) => {
    const deviation = sigma[name as keyof ShapeSigma];
    if (deviation === undefined || deviation === null)
      return [name, listed(value, 6), deviation === null ? 'undetermined' : ''];
    return [
      name,
      listed(value, 6),
      ANGULAR.includes(name) ? `${listed(deviation, 4)}°` : `${listed(deviation, 3, 1000)} mm`,
    ];
  });
}
