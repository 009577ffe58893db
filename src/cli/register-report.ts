import type { PreparedScan } from '../features/prepare-scan.ts';
import { matrixText } from '../formats/matrix-text.ts';
import { poseToRows } from '../math/pose.ts';
import { length } from '../math/vector.ts';
import type { Link } from '../registration/link.ts';
import { type PoseSigma, poseSigma } from '../registration/pose-sigma.ts';
import type { Placement } from '../registration/survey.ts';
import { printTable, printWarning } from './terminal.ts';

/** Scans are known by their place in `scans`. */
export interface RegisteredSurvey {
  readonly scans: readonly { readonly file: string; readonly prepared: PreparedScan }[];
  readonly links: readonly Link[];
  readonly placements: ReadonlyMap<number, Placement<number>>;
}

export function surveyJson(survey: RegisteredSurvey): unknown {
  return {
    scans: survey.scans.map(({ file, prepared }, index) => {
      const { verdict, pose } = survey.placements.get(index) ?? {};
      return {
        name: prepared.scan.name,
        file,
        verdict,
        pose: pose ? poseToRows(pose) : null,
        sigma: sigmaOf(survey, index),
        ...(prepared.targets && { spheres: prepared.targets.spheres }),
      };
    }),
    links: survey.links.map(({ from, to, verdict, reason, candidates, precision, fit, targets }) => ({
      from,
      to,
      verdict,
      reason,
      method: candidates[0]?.method ?? null,
      overlap: candidates[0]?.overlap ?? 0,
      conflict: candidates[0]?.conflict ?? null,
      rms: precision?.rms ?? null,
      sigmaNaught: precision?.sigmaNaught ?? null,
      fit: fit ?? null,
      ...(targets && { targets: targets.matches, warnings: targets.warnings }),
      candidates: candidates.map((candidate) => ({
        ...candidate,
        transform: poseToRows(candidate.transform),
      })),
    })),
  };
}

export function printSurvey(survey: RegisteredSurvey): void {
  const names = survey.scans.map(({ prepared }) => prepared.scan.name);
  const millimetres = (metres?: number | null): string =>
    typeof metres === 'number' ? (1000 * metres).toFixed(2) : '';
  printTable(
    ['Scan', 'Verdict', 'x', 'y', 'z', 'Sigma mm'],
    names.map((name, index) => {
      const { verdict = 'unplaced', pose } = survey.placements.get(index) ?? {};
      const sigma = sigmaOf(survey, index);
      const position = pose?.translation.map((part) => part.toFixed(4)) ?? ['', '', ''];
      return [
        name,
        index === 0 ? 'reference' : verdict,
        ...position,
        millimetres(sigma && length(sigma.position)),
      ];
    }),
  );
  process.stdout.write('\n');
  printTable(
    ['Link', 'Verdict', 'Overlap', 'RMS mm', 'Lines', 'Planes mm', 'Reason'],
    survey.links.map(({ from, to, verdict, reason, candidates, precision, fit }) => [
      `${names[from]} to ${names[to]}`,
      verdict,
      `${Math.round(100 * (candidates[0]?.overlap ?? 0))}%`,
      millimetres(precision?.rms),
      String(fit?.after.matchingLines ?? ''),
      millimetres(fit?.after.planeDistance),
      reason,
    ]),
  );
  printTargets(survey);
  const onlyPose = names.length === 2 && survey.placements.get(1)?.pose;
  if (onlyPose) process.stdout.write(`\n${matrixText(onlyPose)}`);
}

function printTargets({ scans, links }: RegisteredSurvey): void {
  const label = (scan: number, id: number): string => {
    const { prepared } = scans[scan];
    return `${prepared.scan.name} ${prepared.targets?.spheres.find((target) => target.id === id)?.name}`;
  };
  const rows = links.flatMap(({ from, to, targets }) =>
    (targets?.matches ?? []).map(({ sourceId, targetId, residual, used }) => [
      label(from, sourceId),
      label(to, targetId),
      ...residual.map((part) => (1000 * part).toFixed(1)),
      used ? '' : 'left out',
    ]),
  );
  if (rows.length === 0) return;
  process.stdout.write('\n');
  printTable(['Target', 'Is', 'dx mm', 'dy mm', 'dz mm', ''], rows);
  for (const { from, to, targets } of links) {
    const subject = `${scans[from].prepared.scan.name} to ${scans[to].prepared.scan.name}`;
    for (const warning of targets?.warnings ?? []) printWarning(`${subject}: ${warning}`);
  }
}

function sigmaOf({ scans, placements }: RegisteredSurvey, index: number): PoseSigma | null {
  return poseSigma(placements, index, scans[index].prepared.origin);
}
