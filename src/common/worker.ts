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
let lastModule: string | undefined;
for await (const [{ briefing, task }] of on(parentPort!, 'message')) {
  if (briefing) {
    const { module, name, shared } = briefing as Briefing;
    // A thread that waits for another kind of work allocates nothing, so it would keep what the last left behind.
    if (lastModule && lastModule !== module) collectGarbage();
    lastModule = module;
    const { [name]: run } = await import(module);
    perform = (one) => run(shared, one);
  } else parentPort!.postMessage(await replyTo(() => perform(task)));
}
