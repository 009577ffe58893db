// The workbench in Chromium, for the sections that measure it: building, serving, dropping files, sampling memory.
import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Browser, chromium, type Page } from '@playwright/test';
import { findChromium } from '../scripts/find-chromium.mjs';
import { listen } from '../src/cli/serve-command.ts';

export interface OpenWorkbench {
  readonly page: Page;
  /** Drops files as the operating system would. */
  drop(...paths: string[]): Promise<void>;
  /** Waits until no job runs. */
  idle(): Promise<void>;
  /** The proportional set sizes of all of Chromium's processes, summed. Linux only; elsewhere 0. */
  bytes(): Promise<number>;
  /** The most that `bytes` has been, sampled twice a second. */
  peakBytes(): number;
}

const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const SAMPLE_MILLISECONDS = 500;
const PATIENCE_MILLISECONDS = 20 * 60_000;

let builtSite = process.env.TIEPOINT_BENCH_SITE;

/** The build that TIEPOINT_BENCH_SITE names, or else a fresh one. */
function site(): string {
  if (!builtSite) {
    builtSite = 'dist/bench-web';
    execFileSync('npx', ['vite', 'build', '--outDir', builtSite, '--logLevel', 'error']);
  }
  return builtSite;
}

/** Runs `work` in a folder of its own, which is removed afterwards. */
export async function withFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'tiepoint-bench-'));
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}

/** A private window keeps the site's storage in memory, and a normal one on the disk. */
export function withWorkbench<Result>(
  work: (workbench: OpenWorkbench) => Promise<Result>,
  window: 'private' | 'normal' = 'private',
): Promise<Result> {
  return withFolder(async (profile) => {
    const server = await listen(site(), Number(process.env.TIEPOINT_TEST_PORT ?? 0));
    const options = { executablePath: findChromium(), args: FLAGS };
    const viewport = { width: 1280, height: 800 };
    const context =
      window === 'private'
        ? await (await chromium.launch(options)).newContext({ viewport })
        : await chromium.launchPersistentContext(profile, { ...options, viewport });
    const browser = context.browser() as Browser;
    const bytes = await memoryGauge(browser);
    let [peak, isOpen] = [0, true];
    const sampling = (async (): Promise<void> => {
      for (; isOpen; await sleep(SAMPLE_MILLISECONDS)) peak = Math.max(peak, await bytes());
    })();
    try {
      const page = await context.newPage();
      page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.getByRole('heading', { name: 'Tiepoint' }).waitFor();
      return await work({
        page,
        drop: (...paths) => drop(page, paths),
        idle: () => page.getByTestId('running-jobs').waitFor({ state: 'hidden' }),
        bytes,
        peakBytes: () => peak,
      });
    } finally {
      isOpen = false;
      await sampling;
      await browser.close();
      server.close();
    }
  });
}

export function gigabytes(bytes: number): string {
  return `${(bytes / 1e9).toFixed(2)} GB`;
}

async function drop(page: Page, files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
  await session.detach();
}

async function memoryGauge(browser: Browser): Promise<() => Promise<number>> {
  const session = await browser.newBrowserCDPSession();
  return async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    let total = 0;
    for (const { id } of processInfo) {
      // A process may end between the list and the look.
      const rollup = await readFile(`/proc/${id}/smaps_rollup`, 'utf8').catch(() => '');
      total += 1024 * Number(/^Pss:\s+(\d+)/m.exec(rollup)?.[1] ?? 0);
    }
    return total;
  };
}
