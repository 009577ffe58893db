import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { ISOLATION_HEADERS } from './src/cli/isolation-headers.ts';

export default defineConfig({
  base: './',
  plugins: [react()],
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  worker: { format: 'es' },
  // Only workers import these, so the dev server would otherwise find them late and reload the page.
  optimizeDeps: { include: ['laz-perf', 'saxes'] },
  build: { outDir: 'dist/web', chunkSizeWarningLimit: 2000 },
  test: { include: ['{src,workers}/**/*.test.{ts,tsx}'], testTimeout: 120_000, hookTimeout: 120_000 },
});
