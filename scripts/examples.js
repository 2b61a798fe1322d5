// Runs the manual's commands, each page's in order in an empty folder, and checks what they print.
//   node scripts/examples.js [--update] [PAGE...]
// CONTRIBUTING.md says which blocks are run. With --update, the pages' outputs are rewritten and not checked.
import { exec } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { isExcerptOf, refreshed } from './examples/excerpt.js';
import { mirrorOf } from './examples/mirror.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Most pages begin with these, so each is run once and its folder is copied. */
const OPENING = ['pencon sample --out filings', 'pencon run filings --out results'];
const BLOCK = /^```sh\n((?:(?!```).*\n)*)```(?:\n+```text\n((?:(?!```).*\n)*)```)?/dgm;

const { values, positionals } = parseArgs({ options: { update: { type: 'boolean' } }, allowPositionals: true });
const scratch = mkdtempSync(join(tmpdir(), 'examples-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const newFolder = () => mkdtempSync(join(scratch, 'page-'));
const copy = (from, to) => cpSync(from, to, { recursive: true, preserveTimestamps: true });

const bin = join(scratch, 'bin');
mkdirSync(bin);
writeFileSync(join(bin, 'pencon'), '#!/bin/sh\nexec node "$ROOT/dist/src/cli/main.js" "$@"\n', { mode: 0o755 });
const env = {
  ...process.env,
  ROOT,
  PATH: bin + delimiter + process.env.PATH,
  PENCON_CACHE: join(scratch, 'cache'),
  NO_PROXY: '*',
  no_proxy: '*',
};

async function printed(line, cwd) {
  const site = line.startsWith('pencon download') && (await mirrorOf(join((await opening(0)).folder, 'filings')));
  const command = site ? `${line} --base-url ${site}` : line;
  return (await promisify(exec)(command, { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

const openings = [];

/** The folder as it stands after that step of the opening, and what the step printed. */
async function opening(step) {
  if (!openings[step]) {
    const folder = newFolder();
    if (step > 0) copy((await opening(step - 1)).folder, folder);
    openings[step] = { folder, output: await printed(OPENING[step], folder) };
  }
  return openings[step];
}

/** A block's commands, without their comments. `npm start` is a run on the sample, and the rest of npm is CI's own work. */
function commandsIn(block) {
  return block
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) => line.replace(/(^|\s+)# .*/, '').replace('npm ci && npm start', 'pencon run --out results'))
    .filter((line) => line !== '' && !line.startsWith('npm '));
}

/** Runs a page. Gives its text with fresh outputs, and each command whose output on the page is stale. */
async function tried(page, text) {
  const runsAll = page === 'README.md' || page.startsWith('docs/recipes/');
  const [cwd, history, stale] = [newFolder(), [], []];
  let [fresh, done] = ['', 0];
  for (const { 1: block, 2: shown, indices } of text.matchAll(BLOCK)) {
    if (shown === undefined && !runsAll) continue;
    let output = '';
    for (const line of commandsIn(block)) {
      const step = history.push(line) - 1;
      const shared = history.every((one, i) => one === OPENING[i]) && (await opening(step));
      if (shared) copy(shared.folder, cwd);
      output = shared ? shared.output : await printed(line, cwd);
    }
    if (shown === undefined || isExcerptOf(shown, output)) continue;
    const now = refreshed(shown, output);
    stale.push(`${page}: \`${history.at(-1)}\` is shown to print\n${shown}but prints\n${now}`);
    fresh += text.slice(done, indices[2][0]) + now;
    done = indices[2][1];
  }
  return { fresh: fresh + text.slice(done), stale, commands: history.length };
}

const manual = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const named = positionals.map((path) => relative(ROOT, path));
for (const page of named.length > 0 ? named : ['README.md', ...manual.sort().map((name) => `docs/${name}`)]) {
  const { fresh, stale, commands } = await tried(page, readFileSync(join(ROOT, page), 'utf8'));
  if (commands > 0) console.log(`${page}: ${commands} run, ${stale.length} ${values.update ? 'rewritten' : 'stale'}`);
  if (stale.length === 0) continue;
  if (values.update) writeFileSync(join(ROOT, page), fresh);
  else {
    console.error(`${stale.join('\n')}\nIf that is right, run: node scripts/examples.js --update ${page}\n`);
    process.exitCode = 1;
  }
}
