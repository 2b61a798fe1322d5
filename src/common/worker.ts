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

let perform: ((task: unknown) => unknown) | undefined;
for await (const [{ briefing, task }] of on(parentPort!, 'message')) {
  if (briefing) {
    // A thread that waits allocates nothing, so it would hold on to what its last work left behind.
    if (perform) collectGarbage();
    const { module, name, shared } = briefing as Briefing;
    const { [name]: run } = await import(module);
    perform = (one) => run(shared, one);
  } else parentPort!.postMessage(await replyTo(() => perform!(task)));
}
