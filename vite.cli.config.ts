import { defineConfig } from 'vite';
import { kernelsPlugin } from './scripts/build-kernels.mjs';

/** The mode `bench` builds the benchmark in place of the command line. */
export default defineConfig(({ mode }) => ({
  plugins: [kernelsPlugin],
  publicDir: false,
  // Node would otherwise resolve and parse these anew in each thread.
  ssr: { noExternal: ['comlink', 'commander', /^ml-/, 'is-any-array', 'saxes', 'xmlchars'] },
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
