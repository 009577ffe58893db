import type { Plugin } from 'vite';

const NAMED_IMPORT = /^import (\{[^}]*\}) from (["']\.[^"']*["']);/gm;

/**
 * Vitest reads an imported name through a getter at every use, which keeps the engine from inlining and slows
 * numerical code. This reads each name once, which is safe since no module of ours reassigns an export.
 */
export const bindImports: Plugin = {
  name: 'bind-imports',
  enforce: 'post',
  apply: (_, { mode }) => mode === 'test',
  transform(code, id) {
    if (!/\.tsx?$/.test(id)) return null;
    const bound = code.replace(NAMED_IMPORT, (_, names: string, path: string, offset: number) => {
      const module = `module${offset}`;
      return `import * as ${module} from ${path}; const ${names.replaceAll(' as ', ': ')} = ${module};`;
    });
    // Every line stays where it was, and so the source map holds.
    return { code: bound, map: null };
  },
};
