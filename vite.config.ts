import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

/** Browsers allow SharedArrayBuffer, through which the workers share points, only under these. */
const isolationHeaders = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  plugins: [react()],
  server: { headers: isolationHeaders },
  preview: { headers: isolationHeaders },
  worker: { format: 'es' },
  // Only workers import these, so the dev server would otherwise find them late and reload the page.
  optimizeDeps: { include: ['laz-perf', 'saxes'] },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 2000 },
  test: { include: ['{src,workers}/**/*.test.{ts,tsx}'], testTimeout: 120_000, hookTimeout: 120_000 },
});
