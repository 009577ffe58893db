import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.mjs';

const port = Number(process.env.TIEPOINT_TEST_PORT ?? 4180);
/** Holds the production build under test, and what failed tests leave behind. */
const folder = process.env.TIEPOINT_TEST_FOLDER ?? 'test-results';
const site = `"${folder}/web"`;

// The timeouts allow for two busy cores and software WebGL. No test asserts a speed.
export default defineConfig({
  testDir: 'e2e',
  outputDir: `${folder}/output`,
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 360_000,
  expect: { timeout: 90_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1280, height: 800 },
    actionTimeout: 90_000,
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
    command: `npx vite build --outDir ${site} --emptyOutDir && node dist/cli/tiepoint.js serve --site ${site} --port ${port} --no-open`,
    url: `http://127.0.0.1:${port}`,
    timeout: 300_000,
  },
});
