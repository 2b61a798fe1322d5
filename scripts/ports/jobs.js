// What each port is asked. A job has the `csv` that it must give, or a `refusal` that its message must match.
import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { predict } from 'pencon';
import { derivations } from '../../dist/src/pension/derived.js';
import { DEFAULT_SETTINGS } from '../../dist/src/pension/facts.js';
import { HISTORY_FACTS } from '../../dist/src/pension/history.js';
import { BUILT_IN_RATES } from '../../dist/src/pension/rates.js';
import { FORMAT_VERSION } from '../../dist/src/rules/format.js';
import { MODES } from '../../dist/src/rules/rule.js';
import { Random } from '../../dist/src/stats/random.js';
import { csvLine } from '../../dist/src/tables/formats/csv/write.js';

const vectors = JSON.parse(readFileSync(new URL('../../data/rule-vectors.json', import.meta.url), 'utf8'));
const formulas = { ...derivations(DEFAULT_SETTINGS), ...HISTORY_FACTS };
const SEED = 4_000_000_007;
const ROWS = 400;

const without = (row, names) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
const toCsv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join('');

export class Jobs {
  list = [];
  files = 0;

  constructor(scratch) {
    this.scratch = scratch;
  }

  file(extension, text) {
    const path = join(this.scratch, `${this.files++}.${extension}`);
    writeFileSync(path, text);
    return path;
  }

  table = (rows) => this.file('csv', toCsv(rows));
  rule = (name, changes) => this.file('json', JSON.stringify({ ...vectors.rules[name], ...changes }));

  /** The script must print what `predict` does. With `asFrame`, a data frame must get the same amounts. */
  async likePredict(rule, table, mode, { keep = [], asFrame = false } = {}) {
    const out = join(this.scratch, `${this.files++}.csv`);
    await predict(rule, table, { mode, seed: SEED, keep, out });
    const csv = readFileSync(out, 'utf8');
    const flags = ['--mode', mode, '--seed', String(SEED), ...keep.flatMap((name) => ['--keep', name])];
    this.list.push({ arguments: [rule, table, ...flags], csv });
    const amounts = parse(csv).map((row) => `"${row.at(-1)}"\n`);
    if (asFrame) this.list.push({ rule, table, mode, seed: SEED, csv: amounts.join('') });
  }

  vectors() {
    for (const { rule, mode, plan, contribution } of vectors.cases) {
      const job = { rule: vectors.rules[rule], plan: { ...vectors.plan, ...plan }, mode, seed: 1, tolerance: 1e-7 };
      this.list.push({ ...job, csv: `projected_contribution\n${contribution}\n` });
    }
  }

  /** Each rule that `run` wrote: on its panel in each mode, and then with no derived facts and the user's own shocks. */
  async results(folder, isWhole) {
    const all = parse(readFileSync(join(folder, 'panel.csv')), { columns: true });
    const rows = isWhole ? all : all.filter((_, row) => row % Math.ceil(all.length / ROWS) === 0);
    const random = new Random(1);
    const derived = Object.keys(formulas).filter((name) => !['vbl', 'aftap'].includes(name));
    const shocks = () => ({ shock: 2 * random.normal(), decision_shock: random.normal(), common_shock: -0.7 });
    const [panel, bare] = [rows, rows.map((row) => ({ ...without(row, derived), ...shocks() }))].map(this.table);
    for (const rule of readdirSync(join(folder, 'rules')).map((name) => join(folder, 'rules', name))) {
      for (const mode of MODES) await this.likePredict(rule, panel, mode, { asFrame: mode === 'draw' });
      await this.likePredict(rule, bare, 'draw');
    }
  }

  /** Every derived fact and every year's rates, so that one which pencon gains or changes fails here. */
  async facts() {
    const random = new Random(2);
    const pick = (...values) => values[random.below(values.length)];
    const amounts = 'assets actuarial_assets funding_target vested_funding_target'.split(' ');
    const flows = 'tnc mrc credit_balance contribution retired_target'.split(' ');
    const flags = 'vrp_exempt vrp_capped pbgc_insured vrp_small_employer vrp_csec frozen'.split(' ');
    const lags = Object.values(HISTORY_FACTS).flatMap(({ from }) => from);
    const each = (names, value) => Object.fromEntries(names.map((name) => [name, value()]));
    const years = [...BUILT_IN_RATES.vrp_rate.keys()];
    const rows = Array.from({ length: ROWS }, (_, row) => ({
      plan_year: years[row % years.length],
      participants: pick(5, 20, 2000),
      active_participants: random.below(5),
      peak_funded: pick('', 0.9, 1.3),
      ...each(amounts, () => random.logNormal(1e6, 0.3)),
      ...each(flows, () => random.logNormal(5e4, 1)),
      ...each(flags, () => pick('', 0, 0, 1)),
      ...each(lags, () => pick('', 0, random.uniform())),
    }));
    const table = this.table(rows);
    // The ports have no need of the two steps that are left out, and most years' cap in dollars is infinite.
    const names = Object.keys(formulas).filter((name) => !['vrp_class', 'vrp_uncharged'].includes(name));
    for (const name of [...names, 'frozen', 'lag(paid_ratio, 2)']) {
      const value = {
        op: 'pmin',
        args: [
          { op: 'column', name },
          { op: 'number', value: 1e7 },
        ],
      };
      const terms = [{ name, coefficient: 1, value }];
      await this.likePredict(this.rule('factor', { intercept: 1, terms, factors: [] }), table, 'point');
    }
    const laws = [{ dist: 'logistic' }, ...[1.1, 2.5, 30, 1000].map((df) => ({ dist: 't', df }))];
    for (const errors of laws) {
      const rule = this.rule('common-shock', { errors, sigma: 0.02 });
      for (const mode of ['expected', 'draw']) await this.likePredict(rule, table, mode);
    }
    for (const name of ['policy', 'tree-scaled']) await this.likePredict(this.rule(name), table, 'point');
  }

  /** A table as a spreadsheet might save it, with keys that have lost their zeros and labels that need quotes. */
  async savedTable() {
    const labels = ['Société "A", Inc.', '=1+1', 'NA', '-5', ' padded '];
    const rows = labels.map((plan, row) => ({
      EIN: ['12-3456789', '7.0', 'own'][row % 3],
      plan_number: row,
      plan,
      ...vectors.plan,
    }));
    const table = this.file('csv', `\uFEFF${toCsv(rows).replaceAll('\n', '\r\n')}\r\n`);
    for (const name of ['dates', 'factor', 'compare'])
      await this.likePredict(this.rule(name), table, 'draw', { keep: ['rating'] });
  }

  refusals() {
    const { plan } = vectors;
    const refused = (refusal, rule, ...rows) => this.list.push({ arguments: [rule, this.table(rows)], refusal });
    const newer = FORMAT_VERSION + 1;
    const tobit = this.rule('tobit');
    const byPlan = this.rule('tobit', { source: { vblFactorByPlan: true } });
    const unknown = [{ name: 'x', coefficient: 1, value: { op: 'system', args: [] } }];
    refused(
      `format version ${newer}, and this file reads 1 to ${FORMAT_VERSION}`,
      this.rule('tobit', { formatVersion: newer }),
      plan,
    );
    refused('format version "1"', this.rule('tobit', { formatVersion: '1' }), plan);
    refused('is not a rule', this.file('json', '[]'), plan);
    refused('cannot be read as a rule', this.file('json', '{"format": '), plan);
    refused('has the kind "other"', this.rule('tobit', { kind: 'other' }), plan);
    refused('lacks sigma', this.rule('tobit', { sigma: undefined }), plan);
    refused('the operation "system"', this.rule('tobit', { terms: unknown }), plan);
    refused('lacks tnc', tobit, without(plan, ['tnc']));
    refused('Add the column vbl', byPlan, { ...without(plan, ['vbl']), vested_funding_target: 8e5 });
    refused('row 3: tnc is missing', tobit, plan, { ...plan, tnc: '' });
    refused('row 3: tnc is "5O", which is not a number', tobit, plan, { ...plan, tnc: '5O' });
    refused('row 2: vbl is 0. It must be positive', tobit, { ...plan, vbl: 0 });
    refused('no vrp_rate for 2050.*Add the columns vrp_rate', tobit, { ...plan, plan_year: 2050 });
    refused('aftap is about 90, which looks like a percentage', this.rule('tree'), { ...plan, aftap: 90 });
    refused('"8", a level that the model was not fitted on', this.rule('factor'), { ...plan, naics: 8 });
    refused('"1/4/2019", which is not a date', this.rule('dates'), { ...plan, closed_on: '1/4/2019' });
    refused('row 2: the rule "match" has no finite value', this.rule('match'), { ...plan, rating: 'D' });
    refused('row 2: the rule "functions" has no finite value', this.rule('functions'), { ...plan, leverage: 0 });
    for (const [text, refusal] of [
      ['mrcc\n', 'needs a header and a row'],
      ['mrcc;id\n1;2\n', 'with commas between'],
      ['mrcc,id\n1,2\n3\n', 'row 3: it has 1 cells|line 3 did not have 2'],
      ['mrcc,mrcc\n1,2\n', '2 columns called mrcc'],
      [Buffer.from('mrcc,id\n1,é\n', 'latin1'), 'Give a CSV file in UTF-8'],
    ])
      this.list.push({ arguments: [this.rule('minimum'), this.file('csv', text)], refusal });
  }
}
