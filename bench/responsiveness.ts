// Whether the page stays free while a hundred stations are read and registered, and how soon a cancel takes effect.
import type { Page } from '@playwright/test';
import type { WorkerPool } from '../workers/pool.ts';
import { gigabytes, type OpenWorkbench, withFolder, withWorkbench } from './browser.ts';
import { clockSeconds, type Row } from './measure.ts';
import { MOST_STATIONS, shuffledStations } from './station-files.ts';

/** Times are in microseconds: `dur` by the clock, and `tdur` of the thread's CPU. */
interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly dur?: number;
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

/** The target, in milliseconds. */
const LONG_TASK = 100;
const STEPS_TO_CANCEL_IN = [/Finding surfaces/, / with /];
/** The page and its workers are at rest once they use less than this share of a core. */
const AT_REST = 0.5;
const LOOK_MILLISECONDS = 100;

export function benchResponsiveness(pool: WorkerPool): Promise<Row[]> {
  return withFolder(async (folder) => {
    const files = (await shuffledStations(pool, MOST_STATIONS, folder)).map(({ path }) => path);
    return [
      ...(await withWorkbench((workbench) => registerAll(workbench, files), 'normal')),
      await withWorkbench((workbench) => cancelTwice(workbench, files.slice(0, 20)), 'normal'),
    ];
  });
}

async function registerAll(
  { page, drop, peakBytes }: OpenWorkbench,
  files: readonly string[],
): Promise<Row[]> {
  const stopWatching = await watchTasks(page);
  const start = clockSeconds();
  await drop(...files);
  // A locator would search the whole page at every frame, on the very thread that is measured.
  await page.waitForFunction(() => document.querySelector('.context [data-testid=verdict]'), null, {
    polling: 250,
  });
  const seconds = clockSeconds() - start;
  const tasks = await stopWatching();
  const outcome = /All \d+ scans are placed|\d+ of \d+ scans are placed/.exec(
    await page.locator('.context').innerText(),
  );
  return [
    {
      name: `${files.length} shuffled stations of a million points in Chromium, from the drop, while traced`,
      figure: `${seconds.toFixed(0)} s, ${gigabytes(peakBytes())}; ${outcome?.[0].toLowerCase()}`,
    },
    {
      name: `The ${tasks.length} main-thread tasks meanwhile: by their CPU time; by the clock`,
      figure: [tasks.map(({ tdur = 0 }) => tdur / 1000), tasks.map(({ dur = 0 }) => dur / 1000)]
        .map(describeTimes)
        .join('; '),
    },
  ];
}

function describeTimes(milliseconds: readonly number[]): string {
  const longest = milliseconds.reduce((most, own) => Math.max(most, own), 0);
  return `longest ${longest.toFixed(0)} ms, ${milliseconds.filter((own) => own > LONG_TASK).length} over ${LONG_TASK} ms`;
}

/** Traces the page's main thread. The clock also counts its waits for a core, and for software WebGL. */
async function watchTasks(page: Page): Promise<() => Promise<TraceEvent[]>> {
  const session = await page.context().newCDPSession(page);
  const events: TraceEvent[] = [];
  session.on('Tracing.dataCollected', ({ value }) => events.push(...(value as unknown as TraceEvent[])));
  const includedCategories = ['disabled-by-default-devtools.timeline'];
  await session.send('Tracing.start', {
    traceConfig: { includedCategories, excludedCategories: ['*'], traceBufferSizeInKb: 400_000 },
  });
  return async () => {
    const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
    await session.send('Tracing.end');
    await complete;
    const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
    const mains = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
    return events.filter((event) => event.name === 'RunTask' && mains.has(threadOf(event)));
  };
}

async function cancelTwice({ page, drop }: OpenWorkbench, files: readonly string[]): Promise<Row> {
  const panel = page.locator('.context');
  const cpuSeconds = await cpuGauge(page);
  const figures: string[] = [];
  await drop(...files);
  for (const step of STEPS_TO_CANCEL_IN) {
    if (figures.length > 0)
      await panel
        .getByRole('button', { name: /^Register/ })
        .first()
        .click();
    await panel.locator('.activity').getByText(step).waitFor();
    await page.waitForTimeout(300);
    const shown = await panel.getByRole('button', { name: 'Cancel: Registering' }).evaluate(secondsToStop);
    const start = clockSeconds() - shown;
    let rested = shown;
    for (let before = await cpuSeconds(); ; rested = clockSeconds() - start) {
      await page.waitForTimeout(LOOK_MILLISECONDS);
      const now = await cpuSeconds();
      if (now - before < (AT_REST * LOOK_MILLISECONDS) / 1000) break;
      before = now;
    }
    figures.push(`${shown.toFixed(2)} s, at rest after ${rested.toFixed(2)} s`);
  }
  return {
    name: `Cancel while ${files.length} scans are prepared; while they are matched`,
    figure: figures.join('; '),
  };
}

/** Runs in the page: presses the button, and waits until no job is shown. */
function secondsToStop(button: HTMLElement): Promise<number> {
  const start = performance.now();
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (!document.querySelector('[data-testid=running-jobs]')) resolve((performance.now() - start) / 1000);
    }).observe(document.body, { childList: true, subtree: true });
    button.click();
  });
}

/** The CPU time of the processes that run pages and their workers. */
async function cpuGauge(page: Page): Promise<() => Promise<number>> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  return async () => {
    const { processInfo = [] } = (await session?.send('SystemInfo.getProcessInfo')) ?? {};
    return processInfo.reduce((total, { type, cpuTime }) => total + (type === 'renderer' ? cpuTime : 0), 0);
  };
}
