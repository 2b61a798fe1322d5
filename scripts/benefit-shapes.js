// Makes data/benefit-shapes.json from filed projections of benefits (Schedule SB, line 26b), and scores the liability
// factor on plans that were left out. It prints the scores, and writes each plan's errors to ERRORS.csv if that is named.
//
//   npm run build && node scripts/benefit-shapes.js PROJECTIONS.csv SUMMARY.csv [ERRORS.csv]
//
// PROJECTIONS has plan, year, and the payments to active, terminated_vested and retired. SUMMARY has plan, ein,
// segment_rate_1 to 3 and effective_rate in percent, and funding_target_active, _terminated_vested and _retired.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { format, resolveConfig } from 'prettier';
import { max, mean, median, quantile, sum } from 'simple-statistics';
import { mapValues } from '../dist/src/common/columns.js';
import { mixed, presentValue, revalued } from '../dist/src/pension/benefits.js';
import { typicalFactor } from '../dist/src/pension/liability.js';
import { BUILT_IN_RATES } from '../dist/src/pension/rates.js';
import { segmentRatesIn } from '../dist/src/pension/segment-rates.js';

const COLUMNS = { active: 'active', terminated: 'terminated_vested', retired: 'retired' };
const FILED_YEAR = 2024;
const TERM = 50;
const YEARS = Array.from({ length: 18 }, (_, i) => 2009 + i);

const rounded = (value, decimals) => Number(value.toFixed(decimals));
const sharesOf = (amounts) => mapValues(amounts, (amount) => amount / sum(Object.values(amounts)));

function readPlans(projectionPath, summaryPath) {
  const [projections, summary] = [projectionPath, summaryPath].map((path) =>
    parse(readFileSync(path), { columns: true }),
  );
  return summary.map((row) => {
    const own = projections.filter(({ plan }) => plan === row.plan);
    const paid = (column, time) => Number(own.find(({ year }) => Number(year) === FILED_YEAR + time)?.[column] ?? 0);
    return {
      name: row.plan,
      ein: row.ein,
      // A plan that elects the full yield curve files no segment rates.
      filedRates: [1, 2, 3].map((i) => (row[`segment_rate_${i}`] || row.effective_rate) / 100),
      targets: mapValues(COLUMNS, (column) => Number(row[`funding_target_${column}`])),
      payments: mapValues(COLUMNS, (column) => Array.from({ length: TERM }, (_, time) => paid(column, time))),
    };
  });
}

/** Each group's payments for $1,000 of its funding target, averaged over the plans that have any. */
function shapesOf(plans) {
  return mapValues(COLUMNS, (_, group) => {
    const scaled = plans.flatMap(({ payments, filedRates }) => {
      const value = presentValue(payments[group], filedRates);
      return value > 0 ? [payments[group].map((payment) => (1000 * payment) / value)] : [];
    });
    return scaled[0].map((_, time) => rounded(mean(scaled.map((one) => one[time])), 1));
  });
}

/** The simulator's duration, by which a fall of one point in the filed year's rates adds exp(duration / 100). */
function durationsOf(shapes) {
  const { funding } = segmentRatesIn(FILED_YEAR, BUILT_IN_RATES);
  const lower = funding.map((rate) => rate - 0.01);
  return mapValues(revalued(funding, lower, shapes), (ratio) => 100 * Math.log(ratio));
}

/** A plan's factor for January of a year: from its own payments, and from line 3 and shapes made without its sponsor. */
function factorsOf({ payments, targets, filedRates, otherShapes }, year) {
  const { funding, spot } = segmentRatesIn(year, BUILT_IN_RATES);
  const valueAt = (rates) => sum(Object.values(payments).map((group) => presentValue(group, rates)));
  // Line 3 as it would have been filed at that year's rates.
  const moved = revalued(filedRates, funding, payments);
  const line3 = mapValues(targets, (target, group) => target * (moved[group] || 1));
  return {
    own: valueAt(spot) / valueAt(funding),
    estimate: mixed(revalued(funding, spot, otherShapes), sharesOf(line3)),
  };
}

function scoresOf(year, rows) {
  const typical = median(rows.map(({ own }) => own));
  const errorsOf = (estimate) => rows.map((row) => Math.abs(estimate(row) - row.own));
  const errors = errorsOf(({ estimate }) => estimate);
  const scores = {
    ownMedian: typical,
    estimatedMedian: median(rows.map(({ estimate }) => estimate)),
    medianError: median(errors),
    p90Error: quantile(errors, 0.9),
    worstError: max(errors),
    // The best single factor for the year, which is known only with hindsight.
    oneFactorError: median(errorsOf(() => typical)),
    byYearError: median(errorsOf(() => typicalFactor(year, 'by-year', BUILT_IN_RATES))),
  };
  const within5 = errors.filter((error) => error <= 0.05).length;
  return { ...mapValues(scores, (score) => rounded(score, 3)), within5 };
}

const [projectionPath, summaryPath, errorPath] = process.argv.slice(2);
if (!summaryPath) throw new Error('Usage: node scripts/benefit-shapes.js PROJECTIONS.csv SUMMARY.csv [ERRORS.csv]');
const plans = readPlans(projectionPath, summaryPath);

const shapes = shapesOf(plans);
const durations = durationsOf(shapes);
const others = sharesOf(
  mapValues(COLUMNS, (_, group) => (group === 'retired' ? 0 : mean(plans.map((one) => sharesOf(one.targets)[group])))),
);
const data = {
  description:
    `The benefits paid in each of the next ${TERM} years for $1,000 of funding target, by group of participants. ` +
    `The durations are for a fall of one point in the funding rates of January ${FILED_YEAR}.`,
  source:
    `Made by scripts/benefit-shapes.js as the means of ${plans.length} very large plans' projections for ${FILED_YEAR} ` +
    '(Form 5500, Schedule SB, line 26b), a public record of the US Department of Labor.',
  durations: { retiredDuration: rounded(durations.retired, 1), otherDuration: rounded(mixed(durations, others), 1) },
  shapes,
};
const path = fileURLToPath(new URL('../data/benefit-shapes.json', import.meta.url));
writeFileSync(path, await format(JSON.stringify(data), { ...(await resolveConfig(path)), filepath: path }));

const heldOut = plans.map((plan) => ({ ...plan, otherShapes: shapesOf(plans.filter(({ ein }) => ein !== plan.ein)) }));
const byYear = YEARS.map((year) => [year, heldOut.map((plan) => ({ name: plan.name, ...factorsOf(plan, year) }))]);
console.log(`${plans.length} plans of ${new Set(plans.map(({ ein }) => ein)).size} sponsors.`, data.durations);
console.table(Object.fromEntries(byYear.map(([year, rows]) => [year, scoresOf(year, rows)])));
if (errorPath) {
  const lines = byYear.flatMap(([year, rows]) =>
    rows.map(({ name, own, estimate }) => [name, year, ...[own, estimate, estimate - own].map((x) => x.toFixed(4))]),
  );
  writeFileSync(errorPath, ['plan,year,own_factor,estimate,error', ...lines, ''].join('\n'));
}
