// Makes sure that the browser tests have a Chromium, or says how to get one.
import { spawnSync } from 'node:child_process';
import { findChromium } from './find-chromium.mjs';

function aptGet(...words) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync('apt-get', words, { stdio: 'inherit', env });
}

const { CHROMIUM_PATH } = process.env;

if (!findChromium() && !CHROMIUM_PATH && process.getuid?.() === 0) {
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', 'chromium');
}

if (!findChromium()) {
  console.error(
    CHROMIUM_PATH
      ? `CHROMIUM_PATH is ${CHROMIUM_PATH}, which is not a program.`
      : `The browser tests need Chromium or Chrome, and there is none on PATH. Do one of these:
  sudo apt-get install chromium
  npx playwright install chromium
  export CHROMIUM_PATH=/path/to/chrome`,
  );
  process.exit(1);
}
