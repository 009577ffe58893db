import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.mjs';

const port = Number(process.env.TIEPOINT_TEST_PORT ?? 4180);
/** Where a run keeps a build of its own and what failed tests leave behind. Without it, dist/web is tested. */
const folder = process.env.TIEPOINT_TEST_FOLDER;
const serve = `node dist/cli/tiepoint.js serve --port ${port} --no-open`;

// The timeouts allow for two busy cores and software WebGL. No test asserts a speed.
export default defineConfig({
  testDir: 'e2e',
  outputDir: folder && `${folder}/output`,
  fullyParallel: true,
  // Each browser has workers and software WebGL of its own, so more would only wait for each other.
  workers: Math.min(4, availableParallelism()),
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 360_000,
  expect: { timeout: 90_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1280, height: 800 },
    actionTimeout: 90_000,
    // Flights of the camera would only make the tests wait.
    reducedMotion: 'reduce',
    // A new window costs as much as a short test. The workbench fixture empties its storage instead.
    reuseContext: true,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
  webServer: {
    command: folder
      ? `npx vite build --outDir "${folder}/web" --emptyOutDir && ${serve} --site "${folder}/web"`
      : serve,
    url: `http://127.0.0.1:${port}`,
    timeout: 300_000,
  },
});
