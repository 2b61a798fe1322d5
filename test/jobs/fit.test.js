import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fit, fitTobit, predict, predictTobit } from '../../src/index.js';
import { expectRelative, newFolder, planRow, readJson, readRows, tableOf } from '../helpers.js';
import { answers, DATA, rows } from '../stats/reference/index.js';

const adding = (extra) =>
  tableOf(
    rows.map((row, i) => ({ ...row, ...extra(row, i) })),
    'data.csv',
  );
const read = (path) => readFileSync(path, 'utf8');

describe('names', () => {
  test('a loose match works and is announced, and "." does not take its column again', async () => {
    const result = await fit(tableOf(rows.map(({ y, x }) => ({ y, 'Net X': x }))), 'Y ~ net_x + .');
    expect(Object.keys(result.coefficients)).toEqual(['(Intercept)', 'net_x']);
    expect(result.warnings).toEqual([
      expect.stringMatching(/"Y", so "y"/),
      expect.stringMatching(/"net_x", so "Net X"/),
    ]);
  });

  test.each([
    ['L.x', /lag\(x, 1\)/],
    ['i.count', /factor\(count\)/],
    ['_cons', /intercept/],
    ['I(count == T)', /TRUE and FALSE/],
  ])('%s is not taken for a column that resembles it', async (term, message) => {
    const table = adding(({ weight }) => ({ lx: weight, icount: weight, cons: weight, t: weight }));
    await expect(fit(table, `y ~ ${term}`)).rejects.toThrow(message);
  });

  test("plan is the employer and plan number together, unless the table has the user's own", async () => {
    const keys = ({ firm }, i) => ({
      ein: i % 2 ? `01-000000${firm % 8}` : 10000000 + (firm % 8),
      plan_number: Math.ceil(firm / 8),
    });
    const result = await fit(adding(keys), 'y ~ x + kind', { cluster: 'plan' });
    expectRelative(result.coefficients.x.se, answers.fits.cluster.se[1], 1e-6);
    const own = adding((row, i) => ({ ...keys(row, i), plan: row.year }));
    expect((await fit(own, 'y ~ x', { cluster: 'plan' })).clusters).toBe(11);
  });

  test.each([(firm) => `9007199254740993${firm}`, (firm) => `1.1${'0'.repeat(firm)}`])(
    'identifiers that are equal as numbers stay apart',
    async (spell) =>
      expect(
        (
          await fit(
            adding(({ firm }) => ({ firm: spell(firm) })),
            'y ~ x',
            { cluster: 'firm' },
          )
        ).clusters,
      ).toBe(40),
  );
});

describe('rows', () => {
  test('where counts what it leaves out, and a row left out still supplies a lag', async () => {
    const table = adding((_, i) => ({ id: Math.floor(i / 10), t: i % 10, ...(i === 9 && { kind: '' }) }));
    const out = join(newFolder(), 'p.csv');
    const result = await fit(table, 'y ~ lag(x)', { panel: 'id,t', where: 't >= 5 & kind != "beta"', out });
    const kept = rows.flatMap((row, i) =>
      i % 10 >= 5 && i !== 9 && row.kind !== 'beta' ? { ...row, i, last: rows[i - 1].x } : [],
    );
    expect(result.where).toMatchObject({ kept: kept.length, rejected: 399 - kept.length, unknown: 1 });
    expect(result.logLikelihood).toBe(fitTobit(kept, 'y ~ last').logLikelihood);
    expect(readRows(out).map(({ row }) => row)).toEqual(kept.map(({ i }) => i + 2));
  });

  test("a fault names the file's row, after a filter too", async () => {
    const table = adding((_, i) => i === 300 && { weight: 0, year: 2019 });
    await expect(fit(table, 'y ~ log(weight)', { where: 'year > 2015' })).rejects.toThrow(
      /data.csv, row 302: .*--skip-undefined/,
    );
    await expect(fit(table, 'y ~ x', { where: 'year > 2030' })).rejects.toThrow(/keeps nothing/);
  });

  test('several models use their own rows with a warning, or common rows if asked', async () => {
    const table = adding((_, i) => [{ x: '' }, { weight: '' }, { weight: '' }][i]);
    const apart = await fit(table, ['y ~ x', 'y ~ weight']);
    expect(apart.fits.map(({ n }) => n)).toEqual([399, 398]);
    expect(apart.warnings[0]).toMatch(/--common-rows/);
    const together = await fit(table, ['y ~ x', 'y ~ weight'], { commonRows: true });
    expect([together.notCommon, together.fits[0].logLikelihood]).toEqual([
      3,
      fitTobit(rows.slice(3), 'y ~ x').logLikelihood,
    ]);
  });

  test('against the same terms, the test is of the scale terms', async () => {
    const { formula, options, logLikelihood } = answers.fits.scale;
    const { statistic, df } = (await fit(DATA, formula, { ...options, against: formula })).tests.likelihoodRatio;
    expectRelative(statistic, 2 * (logLikelihood - fitTobit(rows, formula).logLikelihood), 1e-8);
    expect(df).toBe(1);
  });
});

describe('files', () => {
  test('a level that only an unfitted row has leaves that prediction blank', async () => {
    const out = join(newFolder(), 'p.csv');
    const result = await fit(
      adding((_, i) => i === 0 && { y: '', kind: 'island' }),
      'y ~ kind',
      { out },
    );
    expect(
      readRows(out)
        .slice(0, 2)
        .map(({ expected }) => expected),
    ).toEqual(['', predictTobit(result, [rows[1]])[0]]);
    expect(result.warnings.at(-1)).toMatch(/blank in 1 row/);
  });

  test('the extension decides what is written', async () => {
    const folder = newFolder();
    const written = async (name, formula = 'y ~ x') => (
      await fit(DATA, formula, { out: join(folder, name) }),
      read(join(folder, name))
    );
    expect(await written('t.tex')).toMatch(/^\\begin\{table\}.*\\label\{tab:t\}/s);
    expect(await written('t.md')).toMatch(/\| Term \| \(1\) \|/);
    expect(await written('t.html')).toMatch(/^<!doctype html>.*<table>/s);
    expect(await written('p.tsv')).toMatch(/^row\texpected\n/);
    expect(await written('p.parquet')).toMatch(/^PAR1/);
    expect(await written('t.csv', ['y ~ x', 'y ~ kind'])).toMatch(/^Term,\(1\),\(1\): se,\(2\)/);
    await written('fit.json');
    expect(predictTobit(readJson(join(folder, 'fit.json')), rows)).toEqual(predictTobit(fitTobit(rows, 'y ~ x'), rows));
    await expect(written('t.docx')).rejects.toThrow(/cannot be written as .docx/);
    await expect(fit(DATA, 'y ~ x', { out: join(folder, 'u.tex'), predict: 'point' })).rejects.toThrow(
      /--predict needs/,
    );
    expect(readdirSync(folder).filter((name) => name !== '.pencon-files.json')).toHaveLength(7);
  });

  test("predict's output follows its extension too", async () => {
    const [plans, folder] = [tableOf([planRow({ mrcc: 70 })]), newFolder()];
    await predict('minimum', plans, { out: join(folder, 'p.tsv') });
    expect(read(join(folder, 'p.tsv'))).toMatch(/\tprojected_contribution\n.*\t70\n$/);
    await expect(predict('minimum', plans, { out: join(folder, 'p.tex') })).rejects.toThrow(
      /cannot be written as .tex/,
    );
  });

  test("the table sets R's estimates side by side, with labels and with each model's settings", async () => {
    const path = join(newFolder(), 't.csv');
    const models = ['y ~ x', { name: 'Firms', formula: 'y ~ x + kind', options: { cluster: 'firm' } }];
    const { warnings } = await fit(DATA, models, { table: path, labels: { kind: 'Sort', knd: 'Typo' } });
    const table = Object.fromEntries(readRows(path).map((row) => [row.Term, row]));
    expect(table.kindbeta).toMatchObject({ '(1)': '', Label: 'Sort: beta' });
    expectRelative(table.kindbeta.Firms, answers.fits.cluster.estimate[2], 1e-7);
    expectRelative(table.kindbeta['Firms: se'], answers.fits.cluster.se[2], 1e-6);
    expect(table['Standard errors']).toMatchObject({ '(1)': 'ordinary', Firms: 'clustered by firm' });
    expect(warnings).toEqual(['--label names "knd", which no model has.']);
  });

  const ODD = ['Δ ≥ 5%_a', '[x] & $y$ #{z}~^\\input', '*Łódź 中', '<script>|a|'];
  const oddTable = async (path) => {
    const table = adding((_, i) => ({ kind: ODD[i % 4], 'a_b≤': i % 5 }));
    await fit(table, [{ name: ODD[1], formula: 'y ~ kind + `a_b≤` - 1' }], {
      table: path,
      caption: ODD.join(' '),
      labels: { kind: '*' },
    });
  };

  test('odd characters stay text in HTML and Markdown', async () => {
    for (const path of ['t.html', 't.md'].map((name) => join(newFolder(), name))) {
      await oddTable(path);
      expect(read(path)).toMatch(/(&lt;|&#60;)script/);
      expect(read(path)).not.toMatch(/<script/);
    }
  });

  test.skipIf(spawnSync('pdflatex', ['--version']).status !== 0)(
    'LaTeX compiles with them (needs pdflatex)',
    async () => {
      const cwd = newFolder();
      await oddTable(join(cwd, 't.tex'));
      writeFileSync(join(cwd, 'paper.tex'), '\\documentclass{article}\\begin{document}\\input{t}\\end{document}');
      const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', 'paper.tex'], { cwd, encoding: 'utf8' });
      expect(status, stdout).toBe(0);
      expect(read(join(cwd, 'paper.aux'))).toContain('newlabel{tab:t}');
    },
  );
});

describe('models side by side', () => {
  const tableOfModels = async (data, formulas) => {
    const out = join(newFolder(), 'table.md');
    await fit(data, formulas, { out });
    return read(out);
  };
  const regions = adding((_, i) => ({ region: ['east', 'north', 'west'][i % 3], w: i % 3 ? Math.sin(i) : '' }));

  test('an interaction has one row, whichever variable comes first', async () => {
    const text = await tableOfModels(regions, ['y ~ x * region', 'y ~ region * x + count']);
    expect(text).toMatch(/x × region: west \|[^|]*\d[^|]*\|[^|]*\d/);
    expect(text).not.toMatch(/west × x/);
    expect(text).toContain('The base level of region is east.');
  });

  test('--against knows the same terms in another order', async () => {
    const against = async (formula) => (await fit(DATA, 'y ~ x * count', { scale: 'x', against: formula })).tests;
    expect(await against('y ~ count * x')).toMatchObject({ likelihoodRatio: { df: 1 } });
  });

  test('base levels that differ are named for each model', async () => {
    const text = await tableOfModels(regions, ['y ~ region', 'y ~ w + region', 'y ~ region - 1', 'y ~ x']);
    expect(text).toMatch(/Base level of region \| east \| north \| none \| +\|/);
    expect(text).toContain('cannot be compared');
  });
});
