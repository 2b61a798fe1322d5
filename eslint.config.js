import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import local from './scripts/lint-rules.js';

/** A folder of `src` imports only from itself and from the rows above its own. */
const layers = [
  ['common'],
  ['tables', 'stats'],
  ['pension'],
  ['filings', 'rules', 'funding'],
  ['economy'],
  ['study', 'simulation', 'reversion', 'sample'],
  ['backtest'],
  ['report'],
  ['jobs'],
  ['cli'],
];

const layering = layers.flatMap((row, depth) =>
  row.map((folder) => {
    const barred = layers
      .slice(depth)
      .flat()
      .filter((other) => other !== folder);
    const path = `^(\\.\\.\\x2F)+((${barred.join('|')})\\x2F|(index|rule)\\.js$)`;
    const importers = 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration';
    const message = `src/${folder} may import only from the layers above it: see docs/architecture.md.`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-syntax': ['error', { selector: `:matches(${importers})[source.value=/${path}/]`, message }],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'reports', 'results', 'bench/scratch', 'notebooks/.tools', 'test/compat/releases'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { local },
    rules: {
      'local/no-import-cycle': 'error',
      'local/no-long-line': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layering,
);
