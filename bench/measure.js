import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export function scratch(name) {
  mkdirSync(here('scratch'), { recursive: true });
  return here(`scratch/${name}`);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function describeMachine() {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
}

/** Whether R is installed with these packages. Says so when it is not. */
export function hasR(...packages) {
  const isThere = spawnSync('Rscript', ['-e', packages.map((name) => `library(${name})`).join(';')]).status === 0;
  if (!isThere) console.log(`R with ${packages.join(' and ')} is not installed, so only pencon is measured.`);
  return isThere;
}

/** Runs a program to its end. Peak memory and processor time need GNU time, and are NaN without it. */
export function measure(command, args, options = {}) {
  const timed =
    process.platform === 'linux' && existsSync('/usr/bin/time') ? ['/usr/bin/time', '-f', 'peak %M cpu %U %S'] : [];
  const [program, ...rest] = [...timed, command, ...args];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, rest, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (status !== 0) throw new Error(`${command} failed:\n${stderr}`);
  const [, user, system] = /cpu (\S+) (\S+)/.exec(stderr) ?? [];
  return {
    stdout,
    processor: Number(user) + Number(system),
    seconds: (performance.now() - start) / 1000,
    megabytes: Math.round(/peak (\d+)/.exec(stderr)?.[1] / 1024),
  };
}

/**
 * The median run of each job. The jobs take turns, so that a machine whose speed drifts slows them all alike. Each
 * round is printed as it ends.
 */
export function inTurns(jobs, rounds = 3) {
  const timings = Array.from({ length: rounds }, (_, round) => {
    const all = jobs.map((job) => job());
    console.log(`Round ${round + 1} of ${rounds}: ${all.map(({ seconds }) => `${seconds.toFixed(1)} s`).join(', ')}`);
    return all;
  });
  return jobs.map((_, i) => timings.map((all) => all[i]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}

/** Prints a timing as soon as it is known, with how many times as fast it is as another. */
export function report(label, timing, other) {
  const ratio = other ? `${(other.seconds / timing.seconds).toFixed(2)} times as fast` : '';
  const seconds = (value) => `${value.toFixed(1).padStart(7)} s`;
  const times = `${seconds(timing.seconds)}${timing.processor ? `${seconds(timing.processor)} of processor` : ''}`;
  console.log(`${label.padEnd(44)}${times}${String(timing.megabytes).padStart(7)} MB  ${ratio}`);
  return timing;
}
