// Estimates the chances in data/plan-endings.json, and prints them. Run `npm run build` first.
//
//   node scripts/plan-endings.js plans-2019-2024.csv
//
// The table has one row for each Form 5500 filing, under DOL's column names. docs/findings.md says where it is from.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { inverse, Matrix } from 'ml-matrix';
import { linearRegression, mean, sum } from 'simple-statistics';
import { prepare } from '../dist/src/index.js';
import { exitChance, exitLevel, failureChance } from '../dist/src/simulation/fate.js';

const dataFile = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), 'utf8'));
const record = dataFile('pbgc-record');
const { terminationCost } = dataFile('plan-endings').failure;

/** Many plans had not yet filed for 2024, so only up to 2022 does the lack of a later filing mean anything. */
const [FIRST_YEAR, LAST_FOLLOWED, LAST_COMPLETE] = [2019, 2022, 2023];

/** A smaller plan may vanish from the table only because it has moved to the short form. */
const FEWEST_PARTICIPANTS = 130;

const rounded = (value, digits) => Number(value.toPrecision(digits));
const keyOf = (ein, planNumber) => `${Number(ein)}-${Number(planNumber)}`;
const planOf = (filing) => keyOf(filing.SPONS_DFE_EIN, filing.SPONS_DFE_PN);
const yearOf = (filing) => Number(filing.FORM_PLAN_YEAR_BEGIN_DATE.slice(0, 4));

/** The filings that nothing follows but a final one. A plan that goes on under a new number has not left. */
function lastFilings(filings) {
  const goesOnUntil = new Map();
  for (const filing of filings.filter(({ FINAL_FILING_IND }) => FINAL_FILING_IND !== '1')) {
    const formerly = keyOf(
      filing.LAST_RPT_SPONS_EIN || filing.SPONS_DFE_EIN,
      filing.LAST_RPT_PLAN_NUM || filing.SPONS_DFE_PN,
    );
    for (const plan of [planOf(filing), formerly])
      goesOnUntil.set(plan, Math.max(yearOf(filing), goesOnUntil.get(plan) ?? 0));
  }
  return new Set(filings.filter((one) => yearOf(one) >= goesOnUntil.get(planOf(one))).map(({ ACK_ID }) => ACK_ID));
}

/** Fits chance = exp(terms · coefficients) by Poisson regression, with Newton's method. */
function fitChances(terms, outcomes) {
  const design = new Matrix(terms);
  const coefficients = Matrix.zeros(design.columns, 1).set(0, 0, Math.log(mean(outcomes)));
  let covariance;
  for (let step = 0; step < 12; step++) {
    const chances = design.mmul(coefficients).exp();
    covariance = inverse(design.transpose().mmul(design.clone().mulColumnVector(chances)));
    coefficients.add(covariance.mmul(design.transpose().mmul(Matrix.columnVector(outcomes).sub(chances))));
  }
  return coefficients.to1DArray().map((estimate, i) => ({ estimate, se: Math.sqrt(covariance.get(i, i)) }));
}

/** The filings give the differences between plans, and PBGC's count of standard terminations gives the level. */
function estimateExits(plans) {
  const followed = plans.filter(
    ({ year, participants }) => year <= LAST_FOLLOWED && participants >= FEWEST_PARTICIPANTS,
  );
  const outcomes = followed.map(({ leaves }) => Number(leaves));
  const terms = followed.map(({ isFrozen, participants, funded }) => {
    const gap = Math.min(0, funded - 1);
    return [1, Number(isFrozen), Math.log(participants / 1000), isFrozen ? gap : 0, isFrozen ? 0 : gap];
  });
  // The last term, the funding of a plan that is not frozen, is fitted only to show that it can be left out.
  const openFunding = fitChances(terms, outcomes).at(-1);
  const [, frozen, size, funding] = fitChances(
    terms.map((row) => row.slice(0, -1)),
    outcomes,
  );
  const shape = {
    frozenMultiple: rounded(Math.exp(frozen.estimate), 2),
    fundingSlope: rounded(funding.estimate, 2),
    sizeSlope: rounded(size.estimate, 2),
  };
  const trial = { ...shape, scale: 1, probability: 0.01 };
  const rate = mean(plans.map((plan) => exitChance(trial, exitLevel(trial, plan), plan.isFrozen, plan.funded)));
  const { standardTerminations, planYears } = record.longRun;
  return {
    exits: { probability: rounded((trial.probability * standardTerminations) / planYears / rate, 2), ...shape },
    evidence: { planYears: followed.length, left: mean(outcomes), frozen, size, funding, openFunding },
  };
}

/** PBGC's tables by funded ratio give the slope, and its count of takeovers gives the level. */
function estimateFailure(plans) {
  const risks = record.byFunding.bands.map(({ funded, takenOver, insured }) => [
    1 - funded,
    Math.log(takenOver / sum(insured)),
  ]);
  const trial = { probability: 0.001, fundingSlope: rounded(linearRegression(risks).m, 1) };
  const rate = mean(plans.map(({ funded }) => (funded < 1 + terminationCost ? failureChance(trial, funded) : 0)));
  const { takeovers, planYears } = record.longRun;
  return { ...trial, probability: rounded((trial.probability * takeovers) / planYears / rate, 2), terminationCost };
}

const [path] = process.argv.slice(2);
if (!path) throw new Error('Name the table of filings: node scripts/plan-endings.js plans-2019-2024.csv');
const last = lastFilings(parse(readFileSync(path), { columns: true }));
const map = 'assets=SCH_H_NET_ASSETS_BOY,contribution=SCH_H_EMPLOYER_CONTRIB';
const plans = (await prepare(path, { map, outcome: 'total' })).panel
  .objects()
  .filter(({ plan_year, vbl }) => plan_year >= FIRST_YEAR && plan_year <= LAST_COMPLETE && vbl > 0)
  .map((row) => ({
    year: row.plan_year,
    participants: row.participants,
    isFrozen: row.frozen === 1,
    funded: row.assets / row.vbl,
    leaves: last.has(row.ack_id),
  }));
console.log(JSON.stringify({ failure: estimateFailure(plans), ...estimateExits(plans) }, null, 2));
