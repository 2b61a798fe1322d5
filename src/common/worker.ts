import { workerData } from 'piscina';
import { attempt, InputError } from './errors.js';

const { module, name, shared } = workerData as { module: string; name: string; shared: unknown };
const { [name]: run } = await import(module);

/** An error's class does not survive the trip between threads, so a refusal goes back as its message. */
export default function work(task: unknown): { result: unknown } | { refusal: string } {
  const result = attempt(() => run(shared, task));
  return result instanceof InputError ? { refusal: result.message } : { result };
}
