// Runs each notebooks/*.ts and writes it, with its outputs, as .ipynb. With --check, fails if one is stale instead.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from 'node:util';
import { transformSync } from 'esbuild';
import { outputs } from '../notebooks/display.js';

const folder = new URL('../notebooks/', import.meta.url);
const isCheck = process.argv.includes('--check');

function cellsOf(source) {
  return source
    .split(/^\/\/ %%/m)
    .slice(1)
    .map((part, i) => {
      const body = part.slice(part.indexOf('\n')).trim();
      const cell = { id: `cell-${i + 1}`, metadata: {} };
      return part.startsWith(' [markdown]')
        ? { ...cell, cell_type: 'markdown', source: body.replace(/^\/\/ ?/gm, '') }
        : { ...cell, cell_type: 'code', source: body };
    });
}

/** Runs the code cells as one module, in an empty folder. A cell that throws ends this script with an error. */
async function execute(name, cells) {
  const [module, scratch, home, log] = [
    new URL(`.${name}.mjs`, folder),
    mkdtempSync(join(tmpdir(), 'notebook-')),
    process.cwd(),
    console.log,
  ];
  globalThis.endCell = (i) => Object.assign(cells[i], { execution_count: i + 1, outputs: outputs.splice(0) });
  console.log = (...values) => outputs.push({ output_type: 'stream', name: 'stdout', text: `${format(...values)}\n` });
  try {
    writeFileSync(
      module,
      transformSync(cells.map(({ source }, i) => `${source}\nendCell(${i});\n`).join(''), { loader: 'ts' }).code,
    );
    process.chdir(scratch);
    await import(module);
  } finally {
    console.log = log;
    process.chdir(home);
    for (const path of [module, scratch]) rmSync(path, { recursive: true, force: true });
  }
}

/** Pictures depend on the machine's fonts. */
const withoutPictures = (text) => text.replace(/"image\/png": ".*"/g, '');

for (const name of readdirSync(folder).filter((file) => file.endsWith('.ts'))) {
  const cells = cellsOf(readFileSync(new URL(name, folder), 'utf8'));
  await execute(
    name,
    cells.filter((cell) => cell.cell_type === 'code'),
  );
  const text = `${JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { language_info: { name: 'typescript' } }, cells }, null, 1)}\n`;
  const file = new URL(name.replace(/ts$/, 'ipynb'), folder);
  if (!isCheck) writeFileSync(file, text);
  else if (withoutPictures(readFileSync(file, 'utf8')) !== withoutPictures(text))
    throw new Error(`The .ipynb of ${name} is stale. Run: npm run notebooks`);
  console.log(`Ran ${name}`);
}
