// Writes an Arrow file with the number 1 as a big-endian machine would. Run it in this folder.
import { writeFileSync } from 'node:fs';

// The library asks a Uint16Array for the machine's byte order when it loads.
globalThis.Uint16Array = class extends Uint16Array {
  constructor(...args) {
    super(...args);
    if (args[0] instanceof ArrayBuffer) Buffer.from(args[0]).swap16();
  }
};
const { tableFromArrays, tableToIPC } = await import('@uwdata/flechette');
const table = tableFromArrays({ amount: Int32Array.of(2 ** 24) });
writeFileSync('big-endian.arrow', tableToIPC(table, { format: 'file' }));
