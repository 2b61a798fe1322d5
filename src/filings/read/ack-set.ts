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

export function fingerprintText(text: string): number {
  return fingerprint(scratch, 0, scratch.write(text));
}

/**
 * The ACK_IDs that have a Schedule SB, as fingerprints, so that a form's row can be passed over without making a
 * string. A chance match only means that one more row is parsed: the join itself compares the text.
 */
export class AckSet {
  private readonly slots: Float64Array;

  constructor(acks: readonly string[]) {
    this.slots = new Float64Array(2 ** Math.ceil(Math.log2(2 * acks.length + 2)));
    for (const ack of acks) {
      const print = fingerprintText(ack);
      this.slots[this.slotOf(print)] = print;
    }
  }

  has(print: number): boolean {
    return this.slots[this.slotOf(print)] !== 0;
  }

  private slotOf(print: number): number {
    const mask = this.slots.length - 1;
    let slot = print & mask;
    while (this.slots[slot] !== 0 && this.slots[slot] !== print) slot = (slot + 1) & mask;
    return slot;
  }
}
