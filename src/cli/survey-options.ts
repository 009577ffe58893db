// The flags of `register` that shape the adjustment: reference, control, tolerance and surface matching.
import { basename, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { withFileSource } from '../../workers/node-files.ts';
import { UNITS, type Unit } from '../cloud/units.ts';
import { type ControlFile, readControl } from '../formats/control/read-control.ts';
import { quoted } from '../formats/reading.ts';
import { DEGREE } from '../math/vector.ts';
import { changeControl, loadControl } from '../project/control-edits.ts';
import { formatList } from '../project/format.ts';
import type { Project, Settings } from '../project/project.ts';
import { makeReference } from '../project/scan-edits.ts';
import {
  ELEMENTS,
  type Element,
  PARAMETERS,
  type Parameter,
  type Priors,
} from '../registration/surface-matching/matching-settings.ts';
import { UsageError } from './exit.ts';
import { fileOf, type SurveyInput } from './project-files.ts';
import { printWarning } from './terminal.ts';

/** The flags that `withSurveyOptions` adds. Lengths are metres. */
export interface SurveyFlags {
  readonly reference?: string;
  readonly control?: string;
  readonly controlUnit?: Unit;
  readonly controlSigma?: number;
  readonly check?: string[];
  readonly tolerance?: number;
  readonly keepLevel?: boolean;
  readonly freeScale?: boolean;
  readonly parameter?: Partial<Priors>;
  readonly element?: Element;
  readonly patches?: boolean;
}

/** What a typed standard deviation is in: degrees, metres, or parts per million. */
const PRIOR_UNITS: Record<Parameter, number> = {
  omega: DEGREE,
  phi: DEGREE,
  kappa: DEGREE,
  x: 1,
  y: 1,
  z: 1,
  scale: 1e-6,
};

export function withSurveyOptions(command: Command): Command {
  return command
    .option('--reference <scan>', 'the name or file of the scan that defines the frame (default: the first)')
    .option('--control <file>', 'control points as CSV: name, east, north, height')
    .addOption(
      new Option('--control-unit <unit>', 'their unit where the file names none (default: m)').choices(UNITS),
    )
    .option('--control-sigma <length>', 'the standard deviation of all of them, such as 1mm', smallLength)
    .option(
      '--check <names>',
      'control points that only report residuals, such as CP3,CP7',
      (list, earlier: string[] = []) => [...earlier, ...list.split(',').map((name) => name.trim())],
    )
    .option('--tolerance <length>', 'the error that the job allows, such as 3mm (default: 5mm)', smallLength)
    .option('--keep-level', "trust the scanners' own levelling")
    .option('--free-scale', "estimate each link's scale; it is reported, and not applied")
    .option(
      '--parameter <name=value>',
      `make one of ${PARAMETERS.join(', ')} free, fixed, or weighted by a standard deviation in degrees, metres or ppm`,
      parameterArgument,
    )
    .addOption(new Option('--element <shape>', 'the surface element (default: quadratic)').choices(ELEMENTS))
    .option('--patches', 'match a few well-placed patches in place of the whole overlap');
}

/** A bare 5 is far more likely to mean millimetres than metres, so it is refused. */
function smallLength(text: string): number {
  const [, digits, unit] = /^(\d*\.?\d+(?:e-?\d+)?)\s*(mm|cm|m)?$/.exec(text.trim()) ?? [];
  const metres = Number(digits) / (unit === 'mm' ? 1000 : unit === 'cm' ? 100 : 1);
  if (metres > 0 && Number.isFinite(metres) && (unit || metres < 1)) return metres;
  throw new InvalidArgumentError('Give a length above zero, such as 5mm, or 0.005 in metres.');
}

function parameterArgument(text: string, earlier: Partial<Priors> = {}): Partial<Priors> {
  const [name, value = ''] = text.split('=');
  const parameter = PARAMETERS.find((known) => known === name);
  if (!parameter) throw new InvalidArgumentError(`Name one of ${PARAMETERS.join(', ')}.`);
  if (value === 'free' || value === 'fixed') return { ...earlier, [parameter]: value === 'free' ? null : 0 };
  if (Number(value) > 0 && Number.isFinite(Number(value)))
    return { ...earlier, [parameter]: Number(value) * PRIOR_UNITS[parameter] };
  throw new InvalidArgumentError(
    `Write ${name}=free, ${name}=fixed or a standard deviation, as in ${name}=0.01.`,
  );
}

/** Call it before the scans are read, so that a bad list is refused at once. */
export async function readControlFlag({ control, controlUnit }: SurveyFlags): Promise<ControlFile | null> {
  if (control === undefined) {
    if (controlUnit) throw new UsageError('--control-unit needs --control');
    return null;
  }
  const file = await withFileSource(control, control, (source) => readControl(source, controlUnit));
  for (const warning of file.warnings) printWarning(warning);
  if (file.unit && controlUnit && file.unit !== controlUnit)
    printWarning(
      `${control}: it names its unit as ${file.unit}, so --control-unit ${controlUnit} does not apply to it`,
    );
  return file;
}

/** A project's own settings and control stand, except where a flag is typed. */
export function withSurveyFlags(
  input: SurveyInput,
  flags: SurveyFlags,
  control: ControlFile | null,
): Project {
  const { reference, check = [], controlSigma } = flags;
  let project = { ...input.project, settings: settingsOf(input.project.settings, flags) };
  if (reference !== undefined) project = makeReference(project, scanNamed(input, reference));
  if (control) project = loadControl(project, control.points);
  const names = project.control.map(({ name }) => name);
  if (names.length === 0 && (check.length > 0 || controlSigma))
    throw new UsageError(`${controlSigma ? '--control-sigma' : '--check'} needs --control`);
  const unknown = check.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UsageError(
      `--check names ${quoted(unknown)}, but the control points are ${formatList(names, 12)}`,
    );
  if (controlSigma) project = changeControl(project, names, { sigma: controlSigma });
  return changeControl(project, check, { isCheck: true });
}

function settingsOf(settings: Settings, flags: SurveyFlags): Settings {
  const { matching } = settings;
  const {
    tolerance = settings.tolerance,
    keepLevel = matching.keepLevel,
    element = matching.element,
  } = flags;
  const priors = { ...matching.priors, ...(flags.freeScale && { scale: null }), ...flags.parameter };
  return {
    ...settings,
    tolerance,
    matching: { ...matching, priors, keepLevel, element, ...(flags.patches && { patches: true }) },
  };
}

function scanNamed(input: SurveyInput, wish: string): number {
  const { scans } = input.project;
  const named = scans.filter(({ name }) => name === wish);
  const inFile = scans.filter(
    ({ id }) => resolve(fileOf(input, id)) === resolve(wish) || basename(fileOf(input, id)) === wish,
  );
  const found = named.length > 0 ? named : inFile;
  if (found.length === 1) return found[0].id;
  const choices = (found.length > 0 ? found : scans).map(({ name }) => name);
  throw new UsageError(
    `--reference ${quoted(wish)} must name one scan; choose among ${formatList(choices, 12)}`,
  );
}
