// Writes the declarations that users compile against, in dist/types. They hold only what the entry points reach, so the
// libraries behind our internal types, some of which do not compile without skipLibCheck, stay out of users' projects.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

function typeOf(value) {
  if (value === null) return 'null';
  if (Array.isArray(value)) return `(${[...new Set(value.map(typeOf))].join(' | ') || 'never'})[]`;
  if (typeof value !== 'object') return typeof value;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${typeOf(member)}`);
  return `{ ${members.join('; ')} }`;
}

/** Stands a type in for each imported file of data, since tsc writes those imports in a form that it then refuses. */
const dataTypes = {
  name: 'data-types',
  resolveId: (id, importer) => (id.endsWith('.json') ? join(dirname(importer), `${id}.d.ts`) : null),
  load(id) {
    if (!id.endsWith('.json.d.ts')) return null;
    const data = JSON.parse(readFileSync(id.slice(0, -'.d.ts'.length), 'utf8'));
    return `declare const data: ${typeOf(data)};\nexport default data;\n`;
  },
};

/** The declaration of the table that `prepare` returns, and those through which it reaches Arquero's Arrow library. */
const COPIED = [
  'table/ColumnTable',
  ...['types', 'to-csv', 'to-html', 'to-json', 'to-markdown'].map((one) => `format/${one}`),
];

/**
 * Copies those without the two things that need skipLibCheck: an optional rest parameter, and the Arrow library's types.
 * The copy extends Arquero's own base class, so it is still accepted wherever a `ColumnTable` is asked for.
 */
function copyArquero(target) {
  const root = dirname(createRequire(import.meta.url).resolve('arquero/package.json'));
  for (const file of COPIED) {
    const located = (path) => {
      const full = posix.join(posix.dirname(file), path);
      return COPIED.includes(full) ? path : `arquero/dist/types/${full}`;
    };
    const repaired = readFileSync(join(root, `dist/types/${file}.d.ts`), 'utf8')
      .replace(/(\.\.\.\w+)\?:/g, '$1:')
      .replace(/import\(["']@uwdata\/flechette["']\)\.\w+/g, 'any')
      .replace(/import {(.*)} from '@uwdata\/flechette';/, (_, names) =>
        names.replace(/(\w+),?/g, 'type $1 = Record<string, any>;'),
      )
      .replace(/(?<=["'])\.\.?\/[\w/-]+(?=\.js["'])/g, located);
    mkdirSync(dirname(join(target, file)), { recursive: true });
    writeFileSync(join(target, `${file}.d.ts`), repaired);
  }
  copyFileSync(join(root, 'LICENSE'), join(target, 'LICENSE'));
}

rmSync('dist/types', { recursive: true, force: true });
for (const entry of ['index.d.ts', 'rule.d.ts']) {
  const bundle = await rollup({
    input: `./dist/src/${entry}`,
    external: (id) => /^[@a-z][^:]|^node:/.test(id),
    treeshake: { moduleSideEffects: false },
    plugins: [dataTypes, dts()],
  });
  await bundle.write({ file: `dist/types/${entry}`, paths: { arquero: './arquero/table/ColumnTable.js' } });
}
copyArquero('dist/types/arquero');
