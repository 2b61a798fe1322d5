import { workerData } from 'piscina';
import { InputError, OutsideError } from './errors.js';

const { module, name, shared } = workerData as { module: string; name: string; shared: unknown };
const { [name]: run } = await import(module);

/** An error's class does not survive the trip between threads, so one that is no bug goes back as its message. */
export default async function work(task: unknown): Promise<{ result?: unknown; refusal?: string; failure?: string }> {
  try {
    return { result: await run(shared, task) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    if (error instanceof OutsideError) return { failure: error.message };
    throw error;
  }
}
