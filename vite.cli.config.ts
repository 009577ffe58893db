import { defineConfig } from 'vite';
import { kernelsPlugin } from './scripts/build-kernels.mjs';

/** What a plain registration needs, but for the readers' own libraries. */
const CORE =
  /src[\\/](math|kernels|cloud|registration|features[\\/](?!parts))|src[\\/]formats[\\/](read-scans|write-scans|scan-chunks|matrix-text)/;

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
      output: {
        chunkFileNames: '[name].js',
        // Less to parse, with the names left for stack traces.
        minify: { compress: false, mangle: false },
        // Node takes a millisecond to find and open each file, in each thread.
        codeSplitting: { groups: [{ name: 'core', test: CORE }] },
      },
    },
  },
}));
