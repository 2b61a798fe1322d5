import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import * as rules from '../src/rule.js';
import { fromRoot, readRows } from './helpers.js';

// These names are released. Add to the lists with care, and never take from them.
test('the public names', () => {
  const commands = 'backtest calibrate download fit predict prepare reversion run sample simulate';
  const tobit = 'fitTobit likelihoodRatioTest marginalEffects normalityTest predictTobit waldTest';
  expect(Object.keys(library).sort()).toEqual(`InputError ${commands} ${tobit}`.split(' ').sort());
  expect(Object.keys(rules).sort()).toEqual(
    'InputError explainPlan loadRule projectPlan projectPlans ruleWarnings'.split(' '),
  );
});

test('each exported name is defined in one file', () => {
  const exported = /^export (?:async |abstract )?(?:function\*?|const|let|class|interface|type) (\w+)/gm;
  const homes = new Map();
  for (const file of readdirSync(fromRoot('src'), { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    for (const [, name] of readFileSync(fromRoot(join('src', file)), 'utf8').matchAll(exported))
      homes.set(name, new Set(homes.get(name)).add(file));
  }
  expect(homes.has('fitTobit')).toBe(true);
  expect([...homes].filter(([, files]) => files.size > 1)).toEqual([]);
});

// The files are synthetic panels as the first release wrote them, and must never change.
test.each(['csv', 'arrow'])('a stored %s panel opens whole', async (kind) => {
  const { panel } = await library.prepare(fromRoot(`test/filings/stored/panel.${kind}`));
  const asText = (row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number.isNaN(value) ? '' : String(value)]));
  expect(panel.objects().map(asText)).toMatchObject(readRows(fromRoot('test/filings/stored/panel.csv'), false));
});

const manual = readdirSync(fromRoot('docs'), { recursive: true }).filter((name) => name.endsWith('.md'));

test.each(['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)])('%s has no dead link', (page) => {
  const dead = [...readFileSync(fromRoot(page), 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = fromRoot(path ? join(dirname(page), path) : page);
      return (
        !existsSync(target) ||
        (anchor &&
          !new RegExp(`^#+ ${anchor.replaceAll('-', '[- ]')}$`, 'im').test(
            readFileSync(target, 'utf8').replaceAll("'", ''),
          ))
      );
    },
  );
  expect(dead.map(([link]) => link)).toEqual([]);
});
