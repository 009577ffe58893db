/** A worker that died or ran out of memory. The input may be sound, so the same job is worth another try. */
export class WorkerCrash extends Error {
  override readonly name = 'WorkerCrash';
}

export function isWorkerCrash(error: unknown): error is WorkerCrash {
  return error instanceof WorkerCrash;
}

/** The engines share no class or code for it, only their words. */
const LACK_OF_MEMORY =
  /out of memory|allocation failed|memory limit|(?:not|unable to) (?:allocate|grow)|maximum memory size/i;

function lacksMemory(error: unknown): boolean {
  return error instanceof Error && error.name !== 'InputError' && LACK_OF_MEMORY.test(error.message);
}

/** What to say of a thread that ended by itself. */
export function crashOf(cause: unknown): WorkerCrash {
  if (lacksMemory(cause)) return new WorkerCrash('a worker ran out of memory', { cause });
  const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : '';
  return new WorkerCrash(`a worker stopped unexpectedly${detail}`, { cause });
}

/** The error of a job, as a crash if it comes of too little memory or of a trap in WebAssembly. */
export function asCrashIfAny(error: unknown): unknown {
  return lacksMemory(error) || (error instanceof Error && error.name === 'RuntimeError')
    ? crashOf(error)
    : error;
}
