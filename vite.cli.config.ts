import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { tiepoint: 'src/cli/main.ts', 'node-worker': 'workers/node-worker.ts' },
      output: { chunkFileNames: '[name].js' },
    },
  },
});
