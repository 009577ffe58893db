import { randomBytes } from 'node:crypto';
import { type BigIntStats, constants, rmSync } from 'node:fs';
import { access, chmod, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError } from '../../workers/node-files.ts';
import { InputError, isInputError } from '../cloud/input-error.ts';

/** A file to be made. */
export interface Draft {
  readonly path: string;
  /** Writes the whole content to a path that is still free. */
  write(temporaryPath: string): Promise<unknown>;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function statusOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/**
 * Refuses a path that cannot be written or that is one of the inputs under any name, and gives the
 * path with its links followed.
 */
export async function checkDestination(path: string, inputs: readonly string[]): Promise<string> {
  const existing = await statusOf(path);
  if (existing && !existing.isFile()) throw new InputError(`${path}: it exists and is not a file`);
  for (const input of existing ? inputs : []) {
    const status = await statusOf(input);
    if (status?.dev === existing?.dev && status?.ino === existing?.ino) {
      throw new InputError(`${path}: writing it would replace the input ${input}; choose another name`);
    }
  }
  try {
    const target = existing ? await realpath(path) : join(await realpath(dirname(path)), basename(path));
    await access(dirname(target), constants.W_OK);
    if (existing) await access(target, constants.W_OK);
    return target;
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Writes beside each destination, and renames only when all are complete. A failure or Ctrl+C leaves nothing. */
export async function writeWhole(drafts: readonly Draft[], inputs: readonly string[]): Promise<void> {
  const files: (Draft & { target: string; temporary: string })[] = [];
  for (const draft of drafts) {
    const target = await checkDestination(draft.path, inputs);
    files.push({
      ...draft,
      target,
      temporary: join(dirname(target), `.tiepoint-${randomBytes(6).toString('hex')}.part`),
    });
  }
  const removeDrafts = (): void => {
    for (const { temporary } of files) rmSync(temporary, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    removeDrafts();
    process.kill(process.pid, signal);
  };
  const forEachFile = async (step: (file: (typeof files)[number]) => Promise<unknown>): Promise<void> => {
    for (const file of files) {
      await step(file).catch((error: unknown) => {
        // The user has never heard of the temporary file.
        if (isInputError(error)) error.message = error.message.split(file.temporary).join(file.path);
        throw fileError(file.path, error);
      });
    }
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await forEachFile(({ write, temporary }) => write(temporary));
    await forEachFile(async ({ temporary, target }) => {
      const replaced = await statusOf(target);
      if (replaced) await chmod(temporary, Number(replaced.mode) & 0o777).catch(() => {});
      await rename(temporary, target);
    });
  } finally {
    removeDrafts();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
