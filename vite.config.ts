import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vitest/config';
import { bindImports } from './scripts/bind-imports.ts';
import { kernelsPlugin } from './scripts/build-kernels.mjs';
import { HOST_FILES, ISOLATION_HEADERS, SITE_HEADERS } from './src/cli/site-headers.ts';

const hostFiles: Plugin = {
  name: 'host-files',
  generateBundle(): void {
    for (const [fileName, source] of Object.entries(HOST_FILES))
      this.emitFile({ type: 'asset', fileName, source });
  },
};

export default defineConfig({
  base: './',
  plugins: [react(), kernelsPlugin, hostFiles, bindImports],
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: SITE_HEADERS },
  worker: { format: 'es' },
  // Only workers import these, so the dev server would otherwise find them late and reload the page.
  optimizeDeps: { include: ['laz-perf', 'saxes', 'fast-png'] },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 2000 },
  test: {
    include: ['{src,workers}/**/*.test.{ts,tsx}'],
    globalSetup: 'src/cli/testing/build-folder.ts',
    // Files that share a process share its loaded and optimised code, so a test must put back what it changes.
    isolate: false,
    maxWorkers: '100%',
    restoreMocks: true,
    unstubGlobals: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
