// A random sample of mutants. Stryker writes every mutant into the code as a switch, beside a counter that records
// which tests reach it. A mutant whose switch and counter are taken out is never run, and slows no test.
import { createHash } from 'node:crypto';

const SWITCH = /stryMutAct_\w+\("(\d+)"\)/g;
const COUNTER = /(stryCov_\w+)\(("\d+"(?:,\s*"\d+")*)\)/g;

export const mutantsIn = (code) => Array.from(code.matchAll(SWITCH), ([, id]) => id);

/** Up to `size` of the ids, each as likely as any other. With one seed, a larger sample holds every smaller one. */
export function sampleOf(ids, size, seed) {
  const lots = [...new Set(ids)].map((id) => [createHash('sha256').update(`${seed} ${id}`).digest('hex'), id]);
  return lots
    .sort()
    .slice(0, size)
    .map(([, id]) => id);
}

/** Mutated code with only the chosen mutants left in it. */
export function keepOnly(code, chosen) {
  return code
    .replace(SWITCH, (call, id) => (chosen.includes(id) ? call : 'false'))
    .replace(COUNTER, (_, counter, list) => {
      const kept = JSON.parse(`[${list}]`).filter((id) => chosen.includes(id));
      return kept.length > 0 ? `${counter}(...${JSON.stringify(kept)})` : 'void 0';
    });
}

/** Wilson's 95% interval for a share. Unlike the normal approximation, it stays within 0 and 1. */
export function wilsonInterval(successes, trials) {
  const z = 1.959964;
  const centre = successes + z ** 2 / 2;
  const halfWidth = z * Math.sqrt((successes * (trials - successes)) / trials + z ** 2 / 4);
  return [centre - halfWidth, centre + halfWidth].map((end) => end / (trials + z ** 2));
}
