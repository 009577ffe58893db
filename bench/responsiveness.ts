// Whether the page stays free while a hundred stations are read and registered, and how soon a cancel takes effect.
import type { Page } from '@playwright/test';
import type { WorkerPool } from '../workers/pool.ts';
import { gigabytes, type OpenWorkbench, withFolder, withWorkbench } from './browser.ts';
import { clockSeconds, type Row } from './measure.ts';
import { MOST_STATIONS, shuffledStations } from './station-files.ts';

/** The target, in milliseconds. Chromium reports tasks from 50 on. */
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
  const durations = await page.evaluateHandle(() => {
    const seen: number[] = [];
    new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({
      type: 'longtask',
    });
    return seen;
  });
  const start = clockSeconds();
  await drop(...files);
  // A locator would search the whole page at every frame, on the very thread that is measured.
  await page.waitForFunction(() => document.querySelector('.context [data-testid=verdict]'), null, {
    polling: 250,
  });
  const seconds = clockSeconds() - start;
  const tasks = await durations.jsonValue();
  const outcome = /All \d+ scans are placed|\d+ of \d+ scans are placed/.exec(
    await page.locator('.context').innerText(),
  );
  return [
    {
      name: `${files.length} shuffled stations of a million points in Chromium, from the drop`,
      figure: `${seconds.toFixed(0)} s, ${gigabytes(peakBytes())}; ${outcome?.[0].toLowerCase()}`,
    },
    {
      name: 'Main-thread tasks meanwhile, by the clock',
      figure: `longest ${tasks.length > 0 ? Math.max(...tasks).toFixed(0) : 'under 50'} ms; ${tasks.filter((task) => task > LONG_TASK).length} over ${LONG_TASK} ms`,
    },
  ];
}

async function cancelTwice({ page, drop, idle }: OpenWorkbench, files: readonly string[]): Promise<Row> {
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
    const start = clockSeconds();
    await panel.getByRole('button', { name: 'Cancel: Registering' }).dispatchEvent('click');
    await idle();
    const shown = clockSeconds() - start;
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

/** The CPU time of the processes that run pages and their workers. */
async function cpuGauge(page: Page): Promise<() => Promise<number>> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  return async () => {
    const { processInfo = [] } = (await session?.send('SystemInfo.getProcessInfo')) ?? {};
    return processInfo.reduce((total, { type, cpuTime }) => total + (type === 'renderer' ? cpuTime : 0), 0);
  };
}
