// Holds the built declarations to every release's record, and compiles and runs every release's program.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lostTypes } from './compare-types.js';
import { releaseNames, RELEASES, ROOT } from './releases.js';

/** Results that a8ebda4 had already widened, so that no type serves both releases. docs/upgrading.md has the remedies. */
const WIDENED = {
  a2c046f:
    /(model\.options\.((left|right) may now be string|cluster may now be an object)|byYear\[]\.mrcc may now be null)$/,
};

const names = releaseNames();
const records = names.map((name) => join(RELEASES, name, 'types.d.ts'));
for (const [i, found] of lostTypes(records, ROOT).entries()) {
  const losses = found.filter((loss) => !WIDENED[names[i]]?.test(loss));
  console.log(`${names[i]}: ${losses.length === 0 ? 'every type is kept' : ['lost', ...losses].join('\n  ')}`);
  if (losses.length > 0) process.exitCode = 1;
}

// A user's project: strict, and without skipLibCheck.
const project = mkdtempSync(join(tmpdir(), 'pencon-user-'));
try {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/pencon'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/@types'), join(project, 'node_modules/@types'), 'junction');
  cpSync(join(ROOT, 'test/compat/program.ts'), join(project, 'next.mts'));
  for (const name of names) cpSync(join(RELEASES, name, 'program.ts'), join(project, `${name}.mts`));
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: ['node'] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  const env = { ...process.env, PENCON_CACHE: join(project, 'cache') };
  const passes = (file) => spawnSync(process.execPath, [file], { cwd: project, env, stdio: 'inherit' }).status === 0;
  if (
    passes(join(ROOT, 'node_modules/typescript/bin/tsc')) &&
    [...names, 'next'].every((name) => passes(`${name}.mjs`))
  )
    console.log('Every program compiles without skipLibCheck, and runs.');
  else process.exitCode = 1;
} finally {
  rmSync(project, { recursive: true, force: true });
}
