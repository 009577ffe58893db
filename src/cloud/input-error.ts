/** A fault in what the user gave us. Its message names the cause and is shown as it stands. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Also true of an error from a worker, which keeps its name but not its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}
