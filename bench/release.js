// Today's command line and an earlier release's, and the sample that they are compared on.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { here, measure, scratch } from './measure.js';

export const RELEASE = 'a8ebda4';
const CLI = 'dist/src/cli/main.js';

/** The earlier release, built from this repository's own history. */
function earlierRelease() {
  const folder = scratch(`release-${RELEASE}`);
  if (!existsSync(join(folder, CLI))) {
    console.log(`Building ${RELEASE}.`);
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', RELEASE], { cwd: here('..'), maxBuffer: 1 << 28 });
    execFileSync('tar', ['-x', '-C', folder], { input });
    execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder, stdio: 'ignore' });
  }
  return folder;
}

const program =
  (root) =>
  (...args) =>
    measure(process.execPath, [join(root, CLI), ...args.map(String)]);

export const [pencon, earlier] = [here('..'), earlierRelease()].map(program);

/** The earlier release makes the sample, so that the input stays the same as today's code changes. */
export function sampleOf(plans) {
  const folder = scratch(`sample-${RELEASE}-${plans}`);
  if (!existsSync(folder)) earlier('sample', '--plans', plans, '--out', folder);
  return folder;
}
