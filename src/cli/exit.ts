import { type Command, CommanderError } from 'commander';
import { isWorkerCrash } from '../../workers/worker-crash.ts';
import { isInputError } from '../cloud/input-error.ts';
import { printNote } from './terminal.ts';

export const EXIT = { done: 0, badInput: 1, badUsage: 2, needsReview: 3 } as const;

/** Arguments that make no sense, whatever the files hold. */
export class UsageError extends Error {}

/** Runs the command named by the arguments. A command that needs review sets `process.exitCode` itself. */
export async function runProgram(program: Command): Promise<void> {
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
    else if (error instanceof UsageError || isInputError(error)) {
      printNote(`tiepoint: ${error.message}`);
      process.exitCode = error instanceof UsageError ? EXIT.badUsage : EXIT.badInput;
    } else if (isWorkerCrash(error)) {
      printNote(`tiepoint: ${error.message}; no file is half written, so free some memory and run it again`);
      process.exitCode = EXIT.badInput;
    } else throw error;
  }
  // Threads still at work on other files, and comlink's ports, would keep the process alive.
  const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((resolve) => stream.write('', resolve));
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit();
}
