// Compiles src/kernels/assembly to WebAssembly, and wraps the bytes in a module that every bundler can take.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/kernels', import.meta.url));
const output = join(folder, 'compiled.js');
/** Warning 112 is about vectors passed to JavaScript, which no export does. `--debug` keeps names for profilers. */
const FLAGS = '-O3 --debug --noAssert --runtime stub --enable simd --use abort= --disableWarning 112'.split(
  ' ',
);

function fingerprint() {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (name.endsWith('.ts')) hash.update(readFileSync(join(folder, name)));
  }
  return `// Made by scripts/build-kernels.mjs from ${hash.digest('hex')}\n`;
}

/** Does nothing if the source has not changed. */
async function buildKernels() {
  const heading = fingerprint();
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(heading)) return;
  const { main } = await import('assemblyscript/asc');
  const written = [];
  const { error, stderr } = await main(
    ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...FLAGS],
    { writeFile: (_, contents) => written.push(contents) },
  );
  if (error) throw new Error(`The kernels did not compile.\n${stderr}`);
  const draft = `${output}.${process.pid}`;
  writeFileSync(draft, `${heading}export default '${Buffer.from(written[0]).toString('base64')}';\n`);
  renameSync(draft, output);
}

/** For Vite and Vitest. */
export const kernelsPlugin = { name: 'kernels', config: buildKernels };
