import { wholeBetween } from '../common/text.js';

/** Scrambles 32 bits so that each input bit moves every output bit (MurmurHash3's finalizer). */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export function checkSeed(seed: number): number {
  return wholeBetween('The seed', seed, 0, 2 ** 32 - 1);
}

/**
 * Seeded draws from the sfc32 generator. Each pair of `seed` and `stream` has its own sequence, so work that is
 * split by stream gives the same numbers in whatever order it is done.
 */
export class Random {
  private readonly state = new Int32Array(4);
  private spare = NaN;

  constructor(seed: number, stream = 0) {
    this.restart(seed, stream);
  }

  restart(seed: number, stream: number): this {
    this.state.set([0x9e3779b9, scramble(seed), scramble(stream), 1]);
    this.spare = NaN;
    for (let i = 0; i < 16; i++) this.uniform();
    return this;
  }

  /** Uniform between 0 and 1, both excluded. */
  uniform(): number {
    const state = this.state;
    const bits = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + bits;
    return ((bits >>> 0) + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(count * this.uniform());
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  /** Standard normal, by Marsaglia's polar method, which makes two at a time. */
  normal(): number {
    const spare = this.spare;
    this.spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = this.between(-1, 1);
      const y = this.between(-1, 1);
      const squaredRadius = x * x + y * y;
      if (squaredRadius >= 1) continue;
      const stretch = Math.sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
      this.spare = y * stretch;
      return x * stretch;
    }
  }

  logNormal(median: number, logSd: number): number {
    return median * Math.exp(logSd * this.normal());
  }
}
