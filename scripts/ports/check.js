// Checks the Python and R ports against the vectors and `predict`, runs their recipe, and lints them.
// With --update, the recipe's output is rewritten from the Python, and the R must still agree with it.
// Given folders that `pencon run` wrote, it only compares the ports with `predict`, on every rule and row of those.
import { parse } from 'csv-parse/sync';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { run, sample } from 'pencon';
import { Jobs } from './jobs.js';

const { values, positionals } = parseArgs({ options: { update: { type: 'boolean' } }, allowPositionals: true });
const folders = positionals.map((folder) => resolve(folder));
process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
const scratch = mkdtempSync(join(tmpdir(), 'ports-'));

// Debian's pandas belongs to Debian's Python, which need not be the first on the path.
const python = process.env.PYTHON ?? '/usr/bin/python3';
const PORTS = [
  { language: 'python', program: python, extension: 'py' },
  { language: 'r', program: 'Rscript', extension: 'R' },
];
const env = { ...process.env, PYTHONPATH: 'ports', PYTHONDONTWRITEBYTECODE: '1' };
const output = (program, args, options) =>
  execFileSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30, ...options });

/** Every cell must be the same, but for the last digits of the amounts. It gives the largest relative gap in those. */
function compare(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [actual, expected].map((csv) => parse(csv));
  assert.equal(got.length, wanted.length, 'the number of rows');
  return wanted.reduce((largest, cells, row) => {
    const [amount, other] = [got[row], cells].map((one) => Number(one.at(-1) || NaN));
    if (Number.isNaN(other)) return assert.deepEqual(got[row], cells) ?? largest;
    assert.deepEqual(got[row].slice(0, -1), cells.slice(0, -1));
    const gap = Math.abs(amount - other) / Math.max(1, other);
    assert.ok(gap <= tolerance, `row ${row + 1} has ${amount}, and should have ${other}`);
    return Math.max(largest, gap);
  }, 0);
}

function checkJobs({ program, extension }, jobs) {
  const input = JSON.stringify(jobs, (key, value) => (key === 'csv' ? undefined : value));
  const answers = JSON.parse(output(program, [`scripts/ports/drive.${extension}`], { input }));
  let [largest, failures] = [0, 0];
  jobs.forEach(({ csv, refusal, ...job }, i) => {
    try {
      if (refusal) return assert.match(answers[i].error ?? 'It was accepted.', new RegExp(refusal));
      assert.ifError(answers[i].error);
      const gap = compare(answers[i].csv, csv, job.tolerance);
      if (!job.plan) largest = Math.max(largest, gap);
    } catch (error) {
      failures++;
      console.error(`${job.arguments?.join(' ') ?? `${job.rule.name ?? job.rule}, ${job.mode}`}: ${error.message}`);
    }
  });
  assert.equal(failures, 0, `pencon_rule.${extension} failed ${failures} of ${jobs.length} jobs. See ${scratch}.`);
  console.log(`pencon_rule.${extension} passed ${jobs.length} jobs, within ${largest.toExponential(0)} of predict`);
}

/** The driver skips the script's own input, output and exit code. */
function checkScript({ program, extension }, jobs) {
  const script = (args, input) =>
    spawnSync(program, [`ports/pencon_rule.${extension}`, ...args], { encoding: 'utf8', input });
  const good = jobs.findLast((job) => job.arguments && job.csv);
  const piped = script(good.arguments.with(1, '-'), readFileSync(good.arguments[1]));
  assert.equal(piped.status, 0, piped.stderr);
  compare(piped.stdout, good.csv);
  const bad = jobs.find((job) => job.refusal);
  const { status, stdout, stderr } = script(bad.arguments);
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, new RegExp(`^Error: .*${bad.refusal}`));
}

/** The recipe's loop must print what the page shows, in either language. */
function checkRecipe({ language, program, extension }) {
  const path = 'docs/recipes/python-or-r.md';
  const page = readFileSync(path, 'utf8');
  const block = (name) => [...page.matchAll(new RegExp(`^\`\`\`${name}\n(.*?)^\`\`\``, 'gms'))].at(-1)[1];
  cpSync(`ports/pencon_rule.${extension}`, join(scratch, `pencon_rule.${extension}`));
  writeFileSync(join(scratch, `loop.${extension}`), block(language));
  const printed = output(program, [`loop.${extension}`], { cwd: scratch, stdio: 'pipe' });
  const remedy = `The ${language} of ${path} prints\n${printed}If that is right, run: node scripts/ports/check.js --update`;
  if (values.update && language === 'python') writeFileSync(path, page.split(block('text')).join(printed));
  else assert.equal(printed, block('text'), remedy);
  console.log(`The recipe's loop in ${language} prints what the page shows`);
}

function lint() {
  const check = (program, ...args) => execFileSync(program, args, { stdio: 'inherit' });
  check(python, '-m', 'flake8', '--max-line-length=120', 'ports', 'scripts/ports');
  check(python, '-m', 'mypy', '--strict', '--python-version=3.9', '--cache-dir=/dev/null', 'ports/pencon_rule.py');
  const linters = 'lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(120))';
  const lints = `lapply(c("ports/pencon_rule.R", "scripts/ports/drive.R"), lintr::lint, linters = ${linters})`;
  check(
    'Rscript',
    '-e',
    `lints <- ${lints}; for (found in lints) print(found); quit(status = any(lengths(lints) > 0))`,
  );
  console.log('Both ports pass their linters, and the Python its type check');
}

const jobs = new Jobs(scratch);
if (folders.length > 0) {
  for (const folder of folders) await jobs.results(folder, true);
  for (const port of PORTS) checkJobs(port, jobs.list);
} else {
  const [filings, results] = ['filings', 'results'].map((name) => join(scratch, name));
  await sample({ out: filings });
  await run([filings], { out: results, bootstrap: 0 });
  jobs.vectors();
  await jobs.results(results, false);
  await jobs.facts();
  await jobs.savedTable();
  jobs.refusals();
  for (const check of [checkJobs, checkScript, checkRecipe]) for (const port of PORTS) check(port, jobs.list);
  lint();
}
rmSync(scratch, { recursive: true });
