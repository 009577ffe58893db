// Whether the page stays free while a hundred stations are read and registered.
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

export function benchResponsiveness(pool: WorkerPool): Promise<Row[]> {
  return withFolder(async (folder) => {
    const files = (await shuffledStations(pool, MOST_STATIONS, folder)).map(({ path }) => path);
    return withWorkbench((workbench) => registerAll(workbench, files), 'normal');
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
