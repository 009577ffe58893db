// How soon a cancel takes effect in Chromium.
import type { Page } from '@playwright/test';
import type { WorkerPool } from '../workers/pool.ts';
import { type OpenWorkbench, withFolder, withWorkbench } from './browser.ts';
import { clockSeconds, type Row } from './measure.ts';
import { shuffledStations } from './station-files.ts';

const STATIONS = 20;
/** The first is not reported: a cancel lets the viewport make its overviews, which keeps the workers busy once. */
const STEPS_TO_CANCEL_IN = [/Finding surfaces/, /Finding surfaces/, / with /];
/** The page and its workers are at rest once they use less than this share of a core. */
const AT_REST = 0.5;
const LOOK_MILLISECONDS = 100;

export function benchCancel(pool: WorkerPool): Promise<Row[]> {
  return withFolder(async (folder) => {
    const files = (await shuffledStations(pool, STATIONS, folder)).map(({ path }) => path);
    return [await withWorkbench((workbench) => cancelEach(workbench, files), 'normal')];
  });
}

async function cancelEach({ page, drop }: OpenWorkbench, files: readonly string[]): Promise<Row> {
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
    figure: figures.slice(1).join('; '),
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
