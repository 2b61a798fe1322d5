import { parentPort, workerData } from 'node:worker_threads';
import { toCsv } from './write.js';

// Each block is copied to a buffer of its own size, which can be handed over without a further copy.
const blocks = Array.from(toCsv(workerData.columns, workerData.delimiter), (block) => new Uint8Array(block));
parentPort!.postMessage(
  blocks,
  blocks.map(({ buffer }) => buffer),
);
