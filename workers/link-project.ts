// A project's links, found on a pool of workers. The browser and the command line both come through here.
import { isInputError } from '../src/cloud/input-error.ts';
import type { PreparedScan } from '../src/features/prepare-scan.ts';
import { ignoreProgress, type Progress, partOf } from '../src/math/progress.ts';
import {
  fileTransform,
  type Pair,
  type Project,
  pairKey,
  type ScanRecord,
  scansOf,
} from '../src/project/project.ts';
import { scanPairOf, surveyOf } from '../src/project/survey.ts';
import type { ScanPair } from '../src/registration/frames.ts';
import type { PairResult } from '../src/registration/link.ts';
import type { Method } from '../src/registration/methods.ts';
import { listRoles } from '../src/registration/network/link-roles.ts';
import { linkSurvey } from '../src/registration/network/link-survey.ts';
import type { Depth } from '../src/registration/network/search-plan.ts';
import type { Hint } from '../src/registration/network/shortlist.ts';
import type { SurveyLink } from '../src/registration/network/survey.ts';
import { wantsObjects } from '../src/registration/register-pair.ts';
import type { RunOptions, WorkerPool } from './pool.ts';
import { withKnownObjects, withObjects } from './scan-objects.ts';

/** A project with the means to work on its points. */
export interface Workspace {
  readonly pool: WorkerPool;
  readonly project: Project;
  preparedOf(scan: ScanRecord): Promise<PreparedScan>;
}

/** The share of the progress bar that the searches take; closing the loops takes the rest. */
const SEARCHING = 0.75;
/** The same for one pair: what finding its objects takes if they come first, and where `beginPair` leaves the bar. */
const FINDING_OBJECTS = 0.6;
const BEGUN = 0.8;
/** So few scans' network is solved in less time than it takes to ask a worker. */
export const FEW_SCANS = 8;

/** How far to search a pair, and what is kept between the searches of one survey. */
interface Effort {
  readonly depth: Depth;
  /** By `pairKey`, what all the matchers but the objects made of a pair. */
  readonly begun: Map<string, PairResult>;
}

export async function loadPair(
  { project, preparedOf }: Omit<Workspace, 'pool'>,
  pair: Pair,
): Promise<ScanPair> {
  const [source, target] = await Promise.all(scansOf(project, pair).map(preparedOf));
  return scanPairOf(project, pair, withKnownObjects(source), withKnownObjects(target));
}

/** A scan that cannot be matched at all stays unplaced, with the cause as the reason. */
export async function searchPair(
  workspace: Workspace,
  pair: Pair,
  method: Method,
  run: RunOptions,
  { depth, begun: known }: Effort = { depth: 'full', begun: new Map() },
): Promise<PairResult> {
  const { pool, project } = workspace;
  const start = method === 'current' ? fileTransform(...scansOf(project, pair)) : undefined;
  const quick = depth === 'quick' && method === 'auto';
  const options = { method, refine: project.settings.refine, start, quick };
  const isHard = method === 'auto' && depth === 'surfaces';
  const { signal, onProgress = ignoreProgress } = run;
  const part = (from: number, to: number): RunOptions => ({
    signal,
    onProgress: partOf(onProgress, from, to),
  });
  const addObjects = async (scans: ScanPair, finding: RunOptions): Promise<ScanPair> => {
    const [source, target] = await withObjects(pool, [scans.source, scans.target], finding);
    return { ...scans, source, target };
  };
  try {
    const loaded = await loadPair(workspace, pair);
    const lead = method === 'objects' ? FINDING_OBJECTS : 0;
    const scans = lead > 0 ? await addObjects(loaded, part(0, lead)) : loaded;
    const begun =
      known.get(pairKey(pair)) ?? (await pool.run('beginPair', { ...scans, options, isHard }, part(lead, 1)));
    if (!quick) known.set(pairKey(pair), begun);
    if ((depth !== 'full' && begun.verdict !== 'confident') || !wantsObjects(begun, options)) return begun;
    const finishing = await addObjects(scans, part(lead + (1 - lead) * BEGUN, 1));
    return await pool.run('finishPair', { ...finishing, begun, options }, { signal });
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { verdict: 'unplaced', reason: error.message, candidates: [], precision: null };
  }
}

/** Finds the links that the project lacks, tells `onLink` of each, and gives them all in an order that never varies. */
export function linkProject(
  workspace: Workspace,
  { signal, onProgress = ignoreProgress }: RunOptions,
  onLink?: (link: SurveyLink) => void,
): Promise<SurveyLink[]> {
  const { pool, project, preparedOf } = workspace;
  const { scans, links, settings } = project;
  const report = neverBack(onProgress);
  const joins = {
    done: links.filter(({ verdict }) => verdict === 'confident').length,
    needed: scans.length - 1,
  };
  const loops = { done: 0, begun: 0 };
  const nameOf = (pair: Pair): string =>
    scansOf(project, pair)
      .map(({ name }) => name)
      .join(' with ');
  const survey = surveyOf(project);
  const begun: Effort['begun'] = new Map();
  const hintOf = async (scan: ScanRecord): Promise<Hint> => {
    const prepared = await preparedOf(scan).catch(() => null);
    const looks = prepared
      ? await pool.run('looks', { scan: prepared }, { signal })
      : { signature: new Map() };
    return { ...looks, name: scan.name };
  };
  return linkSurvey(
    survey,
    {
      async rank() {
        if (scans.length === 2) return [{ from: scans[1].id, to: scans[0].id, natural: false }];
        const hints = await Promise.all(scans.map(hintOf));
        return pool.run('rankPairs', { stations: survey.stations, hints }, { signal });
      },
      roles: async (ids, known) =>
        ids.length > FEW_SCANS
          ? pool.run('listRoles', { ids, links: known }, { signal })
          : listRoles(ids, known),
      async search(pair, depth) {
        const onProgress: Progress = (fraction, stage) =>
          scans.length > 2
            ? report(SEARCHING * Math.min(1, (joins.done + fraction) / joins.needed), nameOf(pair))
            : report(fraction, stage);
        const result = await searchPair(
          workspace,
          pair,
          settings.method,
          { signal, onProgress },
          { depth, begun },
        );
        joins.done += Number(result.verdict === 'confident');
        return result;
      },
      glance: async (pair, transform) =>
        pool.run('glance', { ...(await loadPair(workspace, pair)), transform }, { signal }),
      async reveal(pair, transform) {
        loops.begun++;
        const result = await pool.run(
          'reveal',
          { ...(await loadPair(workspace, pair)), transform },
          { signal },
        );
        report(SEARCHING + ((1 - SEARCHING) * ++loops.done) / loops.begun, 'Closing loops');
        return result;
      },
      onLink,
    },
    settings.refine,
  );
}

function neverBack(progress: Progress): Progress {
  let furthest = 0;
  return (fraction, stage) => {
    furthest = Math.max(furthest, fraction);
    progress(furthest, stage);
  };
}
