import { workerData } from 'piscina';
import { attempt, InputError } from '../common/errors.js';
import { TASKS } from './tasks.js';

/** An error's class does not survive the trip between threads, so a refusal goes back as its message. */
export default function work(task: never): { result: unknown } | { refusal: string } {
  const { kind, shared } = workerData as { kind: keyof typeof TASKS; shared: never };
  const result = attempt(() => TASKS[kind](shared, task));
  return result instanceof InputError ? { refusal: result.message } : { result };
}
