// Times the making of a panel, from the files and then from the cache, and checks that one core gives the same bytes.
// Arguments: a folder of filings or a panel, and optionally another built checkout of pencon to compare with.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeMachine, here, scratch } from './measure.js';

/** Loads a panel in this process, and prints what that took. */
async function loadOnce(checkout, input, cacheDir) {
  const { prepareColumns } = await import(pathToFileURL(resolve(checkout, 'dist/src/jobs/prepare.js')));
  // The first release needs these two options to get past mistyped years.
  const { panel } = await prepareColumns(input, { cacheDir, years: '2009-2019', skipBadRows: true });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const hash = createHash('sha256');
  // Earlier releases, with which this one can be compared, hold each column as a bare array.
  const columns = panel.columns ? Object.values(panel.columns).map(({ values }) => values) : Object.values(panel);
  for (const column of columns) hash.update(Array.isArray(column) ? column.join('\n') : column);
  const cost = { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: Math.round(maxRSS / 1024) };
  console.log(JSON.stringify({ ...cost, rows: panel.ein.length, digest: hash.digest('hex') }));
}

function compare(input, other) {
  describeMachine();
  const cache = scratch('load-cache');
  const load = (label, checkout, launcher = []) => {
    const [program, ...args] = [...launcher, process.execPath, here('load.js'), '--once', checkout, input, cache];
    const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(`${label} failed:\n${stderr}`);
    const { seconds, megabytes, rows, digest } = JSON.parse(stdout);
    console.log(
      `${label.padEnd(30)} ${seconds.toFixed(1).padStart(6)} processor seconds, ${megabytes} MB, ${rows} rows`,
    );
    return digest;
  };
  const cold = (...args) => {
    rmSync(cache, { recursive: true, force: true });
    return load(...args);
  };
  const digests = [cold('From the files', here('..')), load('From the cache', here('..'))];
  if (process.platform === 'linux')
    digests.push(cold('From the files, on one core', here('..'), ['taskset', '-c', '0']));
  if (new Set(digests).size > 1) throw new Error('The panels differ.');
  console.log('Those panels are the same, byte for byte.');
  if (other === undefined) return;
  cold('The other, from the files', other);
  load('The other, from the cache', other);
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--once') await loadOnce(...rest);
else if (first === undefined) console.log('Usage: node bench/load.js INPUT [OTHER_CHECKOUT]');
else compare(first, ...rest);
