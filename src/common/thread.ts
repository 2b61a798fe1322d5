// One worker thread, and the spare ones that wait between two steps of a job.
import { once } from 'node:events';
// Deno's own timers, which the notebooks would otherwise get, cannot be unreferenced.
import { clearTimeout, setTimeout } from 'node:timers';
import { Worker } from 'node:worker_threads';
import { InputError, lackOfMemory, OutsideError } from './errors.js';

/** The function that a thread is to run, by its module's URL and its name, with what all its tasks share. */
export interface Briefing {
  module: string;
  name: string;
  shared?: unknown;
}

/** An error's class does not survive the trip between threads, so one that is no bug comes back as its message. */
export interface Reply {
  result?: unknown;
  refusal?: string;
  failure?: string;
}

/** A spare thread that no work has claimed in this time is ended. */
const SPARE_MS = 3000;

const spare = new Map<Thread, NodeJS.Timeout>();

export class Thread {
  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), {
    // The parent's own flags, such as --input-type, may not suit a worker.
    execArgv: ['--no-warnings'],
  });

  /** A thread may die while it has no task, and the next one must then hear of it. */
  private readonly death = once(this.worker, 'exit').then(([code]) => {
    throw new Error(`A thread ended with the code ${code}.`);
  });

  private constructor() {
    this.death.catch(() => {});
  }

  /** A spare thread, or else a new one. It starts at once to load the module. */
  static briefed(briefing: Briefing): Thread {
    const [thread = new Thread()] = spare.keys();
    clearTimeout(spare.get(thread));
    spare.delete(thread);
    thread.worker.ref();
    thread.worker.postMessage({ briefing });
    return thread;
  }

  async run(task: unknown): Promise<unknown> {
    const reply = once(this.worker, 'message');
    this.worker.postMessage({ task });
    const [{ result, refusal, failure }] = (await Promise.race([reply, this.death]).catch((error) => {
      throw lackOfMemory(error) ?? error;
    })) as Reply[];
    if (refusal !== undefined) throw new InputError(refusal);
    if (failure !== undefined) throw new OutsideError(failure);
    return result;
  }

  /** Leaves the thread for the next work to claim. It does not keep the process alive. */
  release(): void {
    this.worker.unref();
    spare.set(this, setTimeout(() => this.end(), SPARE_MS).unref());
  }

  async end(): Promise<void> {
    spare.delete(this);
    await this.worker.terminate();
  }
}
