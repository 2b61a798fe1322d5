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

/** The fingerprint of each ACK_ID. They are kept beside the text, since numbers are much faster to look up. */
export function fingerprintsOf(acks: readonly string[]): Float64Array {
  return tabulate(acks.length, (row) => fingerprint(scratch, 0, scratch.write(acks[row])));
}

/**
 * Some ACK_IDs, as a hash table of their fingerprints, so that a form's row can be passed over without making a string.
 * Two may share a fingerprint by chance, so whoever finds a row here must still compare the text.
 */
export interface AckSet {
  /** The same for the same ACK_IDs in the same order. */
  checksum: number;
  slots: Float64Array;
  rows: Int32Array;
}

function slotOf(slots: Float64Array, print: number): number {
  const mask = slots.length - 1;
  let slot = print & mask;
  while (slots[slot] !== 0 && slots[slot] !== print) slot = (slot + 1) & mask;
  return slot;
}

export function toAckSet(prints: Float64Array): AckSet {
  const slots = new Float64Array(2 ** Math.ceil(Math.log2(1.5 * prints.length + 2)));
  const rows = new Int32Array(slots.length).fill(-1);
  for (let row = 0; row < prints.length; row++) {
    // A table without ACK_IDs has no fingerprints.
    if (Number.isNaN(prints[row])) continue;
    const slot = slotOf(slots, prints[row]);
    slots[slot] = prints[row];
    rows[slot] = row;
  }
  return { checksum: crc32(new Uint8Array(prints.buffer, prints.byteOffset, prints.byteLength)), slots, rows };
}

export function hasAck({ slots }: AckSet, print: number): boolean {
  return slots[slotOf(slots, print)] !== 0;
}

/** The last row that has this fingerprint, or −1. */
export function rowOfAck({ slots, rows }: AckSet, print: number): number {
  return Number.isNaN(print) ? -1 : rows[slotOf(slots, print)];
}
