/** A fault in what the user supplied. The message gives the cause and the remedy; the command line exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A fault in one row of a table in memory. Whoever read the table can restate it with the file's name and row. */
export class RowError extends InputError {
  constructor(
    readonly index: number,
    readonly detail: string,
  ) {
    super(`Row ${index + 1}: ${detail}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `work`, or the InputError that stopped it. Any other error is a bug and is thrown on. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The result of a step that can be done without, or `undefined` if it fails in any way. */
export function quietly<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** A failure outside the user's control, such as a server's. The command line gives its message and exits with 1. */
export class OutsideError extends Error {
  override name = 'OutsideError';
}

/** An error restated with its remedy, if it means that a thread's heap or the machine's memory is full. */
export function lackOfMemory(error: unknown): OutsideError | undefined {
  const { code, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (code !== 'ERR_WORKER_OUT_OF_MEMORY' && message !== 'Array buffer allocation failed') return undefined;
  return new OutsideError(
    'There is not enough memory for this job. Try fewer --workers, a smaller job, or a larger heap, as with ' +
      'NODE_OPTIONS=--max-old-space-size=4096 (in megabytes).',
    { cause: error },
  );
}
