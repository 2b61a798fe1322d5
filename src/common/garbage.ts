import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { quietly } from './errors.js';

/** V8's own collector, which Node hands out only while a flag is set. Other runtimes may not have it. */
function collector(): (() => void) | undefined {
  setFlagsFromString('--expose-gc');
  const collect = quietly(() => runInNewContext('gc'));
  setFlagsFromString('--no-expose-gc');
  return collect;
}

/**
 * Frees the columns that a step has left behind, so that the next one can use their memory. V8 would first let the
 * process grow by another 64 MB or more, which the system never gets back. It takes tens of milliseconds.
 */
export function collectGarbage(): void {
  (globalThis.gc ?? quietly(collector))?.();
}
