import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vitest/config';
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
  plugins: [react(), kernelsPlugin, hostFiles],
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: SITE_HEADERS },
  worker: { format: 'es' },
  // Only workers import these, so the dev server would otherwise find them late and reload the page.
  optimizeDeps: { include: ['laz-perf', 'saxes', 'fast-png'] },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 2000 },
  test: { include: ['{src,workers}/**/*.test.{ts,tsx}'], testTimeout: 120_000, hookTimeout: 120_000 },
});
