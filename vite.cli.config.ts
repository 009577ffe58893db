import { defineConfig } from 'vite';

/** The mode `bench` builds the benchmark in place of the command line. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  build: {
    ssr: true,
    outDir: mode === 'bench' ? 'dist/bench' : 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: {
        tiepoint: mode === 'bench' ? 'bench/main.ts' : 'src/cli/main.ts',
        library: 'src/library/index.ts',
        'node-worker': 'workers/node-worker.ts',
      },
      output: { chunkFileNames: '[name].js' },
    },
  },
}));
