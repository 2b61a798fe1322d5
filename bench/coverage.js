// How often the 95% intervals hold the truth. The plans in a run's projections.csv are taken as the population, and
// samples of its sponsors are drawn with replacement. docs/method.md has the results.
//   node bench/coverage.js FOLDER MODEL RIVAL [--samples 1000] [--percentile] [--dozen]
// --percentile adds the percentile bootstrap, and --dozen a contest among twelve equally good models.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { toFrame } from '../dist/src/stats/frame.js';
import { Random } from '../dist/src/stats/random.js';
import { resampler } from '../dist/src/study/scores/bootstrap.js';
import { leavingOut, rangeOf, rangeOfLead } from '../dist/src/study/scores/jackknife.js';
import { scorer, standings } from '../dist/src/study/scores/ranking.js';
import { MEASURES, pickSeries, seriesOf } from '../dist/src/study/scores/series.js';
import { judged } from '../dist/src/study/scores/verdict.js';
import { sponsorNumbers } from '../dist/src/study/trials/cross-validation.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    samples: { type: 'string', default: '1000' },
    percentile: { type: 'boolean' },
    dozen: { type: 'boolean' },
  },
});
const [folder, ...names] = positionals;
if (names.length !== 2) throw new Error('Give a folder that pencon run wrote, and the names of two of its models.');

const { outcome, evaluationYear } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
const columns = [...names.map((name) => `${name}_held_out`), 'actual'];
const plans = parse(readFileSync(join(folder, 'projections.csv')), { columns: true, bom: true }).filter((plan) =>
  columns.every((name) => plan[name]),
);
const numbers = (name) => Float64Array.from(plans, (plan) => Number(plan[name]));
const facts = toFrame({ mrcc: numbers('mrcc'), vbl: numbers('vbl'), funding_target: numbers('funding_target') });
const population = columns.map((name) => seriesOf(numbers(name), facts, outcome));
const owners = sponsorNumbers(
  plans.map(({ ein }) => ein),
  [...plans.keys()],
);
const rowsOf = [];
owners.forEach((sponsor, row) => (rowsOf[sponsor] ??= []).push(row));

/** For the four measures and then the score, each model's value with and without each sponsor. */
function jackknifed([model, rival, actual], sponsors) {
  const [of, score] = [leavingOut(actual, sponsors), scorer(actual, sponsors)];
  return [...MEASURES.map((measure) => [of(model, measure), of(rival, measure)]), [score(model), score(rival)]];
}

const random = new Random(1);

/** Two equally good models: a coin decides for each sponsor which forecast goes to which. */
function tied([model, rival], sponsors) {
  const isSwapped = rowsOf.map(() => random.chance(0.5));
  const mix = (a, b) => a.map((value, row) => (isSwapped[sponsors[row]] ? b[row] : value));
  const mixed = (a, b) => ({ amounts: mix(a.amounts, b.amounts), ratios: mix(a.ratios, b.ratios) });
  return [mixed(model, rival), mixed(rival, model)];
}

const truth = jackknifed(population, owners).map(([model, rival]) => [model.value, model.value - rival.value]);
const holds = (range, value) => range !== null && range.lower <= value && value <= range.upper;
const counts = {};
const count = (row, column, isSo) => ((counts[row] ??= {})[column] = (counts[row][column] ?? 0) + Number(isSo));
const samples = Number(flags.samples);

for (let seed = 0; seed < samples; seed++) {
  const drawn = rowsOf.map(() => rowsOf[random.below(rowsOf.length)]);
  const [rows, sponsors] = [drawn.flat(), Uint32Array.from(drawn.flatMap((own, i) => own.map(() => i)))];
  const sample = population.map((series) => pickSeries(series, rows));
  const [model, rival, actual] = sample;
  const ties = jackknifed([...tied(sample, sponsors), actual], sponsors);
  const percentiles = flags.percentile
    ? resampler(actual, { draws: 1000, seed, units: sponsors }).lead(model, rival)
    : {};
  jackknifed(sample, sponsors).forEach((pair, i) => {
    const [row, [own, lead]] = [MEASURES[i] ?? 'score', truth[i]];
    count(row, 'lead covered', holds(rangeOfLead(...pair), lead));
    count(row, 'own value covered', holds(rangeOf(pair[0]), own));
    count(row, 'a tie called clear', judged(rangeOfLead(...ties[i])).winner !== 'neither');
    if (percentiles[row] !== undefined) count(row, 'lead covered by percentiles', holds(percentiles[row], lead));
  });
  if (!flags.dozen) continue;
  const score = scorer(actual, sponsors);
  const dozen = Array.from({ length: 12 }, () => score(tied(sample, sponsors)[0]));
  const places = Object.values(standings({ ...dozen })).map(({ standing }) => standing);
  const leader = dozen[places.indexOf('best')];
  count('a dozen equals', 'one called clearly best', places.filter((place) => place === 'worse').length === 11);
  count('a dozen equals', 'the first called worse', places[0] === 'worse');
  count('a dozen equals', 'with no allowance', judged(rangeOfLead(leader, dozen[0])).winner === 'model');
}

console.log(`${names.join(' against ')} in ${evaluationYear}: ${plans.length} plans of ${rowsOf.length} sponsors`);
for (const [row, hits] of Object.entries(counts)) {
  const shares = Object.entries(hits).map(([column, hit]) => `${column} ${((100 * hit) / samples).toFixed(1)}%`);
  console.log(`  ${row}: ${shares.join(', ')}`);
}
