import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { InputError, OutsideError } from './errors.js';
import { collectGarbage } from './garbage.js';
import type { Briefing, Reply } from './thread.js';

async function replyTo(work: () => unknown): Promise<Reply> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    if (error instanceof OutsideError) return { failure: error.message };
    throw error;
  }
}

let perform: (task: unknown) => unknown;
let hasWorked = false;
for await (const [{ briefing, task }] of on(parentPort!, 'message')) {
  if (briefing) {
    // What the last step left behind would otherwise add to the next one's memory.
    if (hasWorked) collectGarbage();
    const { module, name, shared } = briefing as Briefing;
    const { [name]: run } = await import(module);
    perform = (one) => run(shared, one);
  } else parentPort!.postMessage(await replyTo(() => perform(task)));
  hasWorked = !briefing;
}
