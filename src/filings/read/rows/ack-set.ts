import { crc32 } from 'node:zlib';
import { tabulate } from '../../../common/columns.js';

/** A 53-bit hash of some bytes, never 0. */
export function fingerprint(bytes: Uint8Array, start: number, end: number): number {
  let low = 0x811c9dc5 | 0;
  let high = 0x2545f491;
  for (let at = start; at < end; at++) {
    low = Math.imul(low ^ bytes[at], 0x9e3779b1);
    high = Math.imul(high ^ bytes[at], 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (low >>> 11) * 2 ** 32 + (high >>> 0) || 1;
}

const scratch = Buffer.alloc(256);

function fingerprintText(text: string): number {
  return fingerprint(scratch, 0, scratch.write(text));
}

/** The fingerprint of each ACK_ID. They are kept beside the text, since numbers are much faster to look up. */
export function fingerprintsOf(acks: readonly string[]): Float64Array {
  return tabulate(acks.length, (row) => fingerprintText(acks[row]));
}

/**
 * Some ACK_IDs, as fingerprints, so that a form's row can be passed over without making a string. Two may share a
 * fingerprint by chance, so whoever finds a row here must still compare the text.
 */
export class AckSet {
  /** The same for the same ACK_IDs in the same order. */
  readonly checksum: number;
  private readonly slots: Float64Array;
  private readonly rows: Int32Array;

  constructor(prints: Float64Array) {
    this.checksum = crc32(new Uint8Array(prints.buffer, prints.byteOffset, prints.byteLength));
    this.slots = new Float64Array(2 ** Math.ceil(Math.log2(2 * prints.length + 2)));
    this.rows = new Int32Array(this.slots.length).fill(-1);
    for (let row = 0; row < prints.length; row++) {
      // A table without ACK_IDs has no fingerprints.
      if (Number.isNaN(prints[row])) continue;
      const slot = this.slotOf(prints[row]);
      this.slots[slot] = prints[row];
      this.rows[slot] = row;
    }
  }

  has(print: number): boolean {
    return this.slots[this.slotOf(print)] !== 0;
  }

  /** The last row that has this fingerprint, or −1. */
  rowOf(print: number): number {
    return Number.isNaN(print) ? -1 : this.rows[this.slotOf(print)];
  }

  private slotOf(print: number): number {
    const mask = this.slots.length - 1;
    let slot = print & mask;
    while (this.slots[slot] !== 0 && this.slots[slot] !== print) slot = (slot + 1) & mask;
    return slot;
  }
}
