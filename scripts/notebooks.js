// Runs each notebooks/*.ts and *.R in Jupyter and writes it, with its outputs, as .ipynb.
// With --check, fails if a stored notebook is stale instead. Other arguments name the notebooks to run.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { knownKernels, prepareKernel, TOOLS } from './notebook-kernel.js';

const folder = fileURLToPath(new URL('../notebooks', import.meta.url));
const isCheck = process.argv.includes('--check');
const named = process.argv.slice(2).filter((argument) => argument !== '--check');

const LANGUAGES = {
  '.ts': { comment: '//', kernelspec: { name: 'deno', display_name: 'Deno', language: 'typescript' } },
  '.R': { comment: '#', kernelspec: { name: 'ir', display_name: 'R', language: 'R' } },
};

/** A notebook from a script in which a comment `%%` starts each cell, and `%% [markdown]` each cell of prose. */
function notebookOf(script, { comment, kernelspec }) {
  const parts = script.split(new RegExp(`^${comment} %%`, 'm')).slice(1);
  const cells = parts.map((part, i) => {
    const body = part.slice(part.indexOf('\n')).trim();
    const cell = { id: `cell-${i + 1}`, metadata: {} };
    return part.startsWith(' [markdown]')
      ? { ...cell, cell_type: 'markdown', source: body.replace(new RegExp(`^${comment} ?`, 'gm'), '') }
      : { ...cell, cell_type: 'code', source: body, execution_count: null, outputs: [] };
  });
  const metadata = { kernelspec, language_info: { name: kernelspec.language } };
  return { nbformat: 4, nbformat_minor: 5, metadata, cells };
}

/** An environment in which Jupyter finds our own copy of Deno first. The user's list of kernels is not changed. */
function withOurKernel() {
  prepareKernel();
  const JUPYTER_PATH = [TOOLS, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
  // R's quotation marks and its order of sorting depend on the locale.
  const locale = process.platform === 'linux' ? { LC_ALL: 'C.UTF-8' } : {};
  return { ...process.env, ...locale, JUPYTER_PATH, DENO_NO_UPDATE_CHECK: '1', NO_COLOR: '1' };
}

/** Runs a notebook, and gives it back with its outputs but without the times and versions that Jupyter adds. */
function executed(name, notebook, env) {
  const flags = ['--to', 'notebook', '--execute', '--stdin', '--stdout', '--ExecutePreprocessor.timeout=600'];
  const options = { cwd: folder, env, input: JSON.stringify(notebook), encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync('jupyter', ['nbconvert', ...flags], options);
  if (status !== 0) throw new Error(`${name} failed in Jupyter.\n${stderr.slice(-3000)}`);
  const cells = JSON.parse(stdout).cells.map((cell) => ({ ...cell, metadata: {} }));
  const outputs = cells.flatMap((cell) => cell.outputs ?? []);
  const error = outputs.find(({ output_type: type }) => type === 'error');
  if (error) throw new Error(`${name} failed in Jupyter: ${error.evalue}`);
  for (const [type, thing] of Object.entries({ 'text/html': 'table', 'image/png': 'chart' })) {
    if (!outputs.some(({ data }) => data?.[type])) throw new Error(`${name} shows no ${thing}.`);
  }
  return { ...notebook, cells };
}

/** Pictures depend on the machine's fonts. */
const withoutPictures = (text) => text.replace(/"image\/png": ".*"/g, '');

/** Fails unless a fresh run matches the stored notebook, and shows the first lines that differ. */
function checkStored(name, stored, fresh) {
  const [before, after] = [stored, fresh].map((text) => withoutPictures(text).split('\n'));
  const at = before.findIndex((line, i) => line !== after[i]);
  if (at < 0) return;
  const around = (lines) => lines.slice(Math.max(0, at - 3), at + 8).join('\n');
  throw new Error(
    `The .ipynb of ${name} is stale from line ${at + 1}. Run: npm run notebooks\n` +
      `Stored:\n${around(before)}\nThis run:\n${around(after)}`,
  );
}

if (!knownKernels()?.ir) throw new Error('This needs Jupyter, with nbconvert and the R kernel. See docs/notebooks.md.');
const env = withOurKernel();
const scripts = readdirSync(folder).filter((name) => Object.hasOwn(LANGUAGES, extname(name)));
for (const name of scripts.filter((one) => named.length === 0 || named.some((start) => one.startsWith(start)))) {
  const notebook = notebookOf(readFileSync(join(folder, name), 'utf8'), LANGUAGES[extname(name)]);
  const text = `${JSON.stringify(executed(name, notebook, env), null, 1)}\n`;
  const file = join(folder, name.replace(/\w+$/, 'ipynb'));
  if (isCheck) checkStored(name, readFileSync(file, 'utf8'), text);
  else writeFileSync(file, text);
  console.log(`Ran ${name} in Jupyter`);
}
