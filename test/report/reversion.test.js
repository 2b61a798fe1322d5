import { expect, test } from 'vitest';
import { reversionReport } from '../../src/report/reversion/report.js';
import { exhibitOf, expectSnapshot, rowOf, stored, svgOf, textOf } from './helpers.js';

const reportWith = (edit) => reversionReport(stored('reversion', edit));

test('the report', () => expectSnapshot('reversion.txt', textOf(reportWith())));

test.each(['figure-1', 'figure-2', 'figure-5'])('%s', (id) =>
  expectSnapshot(`reversion-${id}.svg`, svgOf(exhibitOf(reportWith(), id))),
);

test("each party's cost is in its own row, and the headline adds up the public's", () => {
  const report = reportWith(({ maximizing }) => {
    Object.assign(maximizing.current, { sponsorCost: 9, federalLoss: 0.4, stateLoss: 0.2, pbgcCost: 0.1 });
    Object.assign(maximizing.proposal, { sponsorCost: 1, federalLoss: 0.3, stateLoss: 0.15, pbgcCost: 0.05 });
  });
  const parties = [
    "Sponsor's cost",
    'Government and PBGC',
    'Federal revenue loss',
    'State revenue loss',
    "PBGC's cost",
  ];
  const ours = parties.map((party) => rowOf(exhibitOf(report, 'table-2'), party)['Current law'].split(' ')[0]);
  expect(ours).toEqual(['9.00', '0.70', '0.40', '0.20', '0.10']);
  expect(report.finding).toContain('from $9.00m to $1.00m, and the cost to government and PBGC from $0.70m to $0.50m.');
  expect(report.finding).toMatch(/\$9.00m for a maximizing sponsor, \d+% over its/);
});

test.each([
  [['holds', 'fails', 'fails'], '1 hold here. Against'],
  [['holds', 'holds', 'undecided'], '2 hold here. Another 1 is too close to decide. Against'],
  [['fails', 'undecided', 'undecided'], '0 hold here. Another 2 are too close to decide. Against'],
])('findings that are %j are counted and marked', (verdicts, words) => {
  const findings = verdicts.map((verdict, i) => ({ claim: `Claim ${i}`, verdict, here: '', margin: null, se: null }));
  const report = reportWith((result) => (result.findings = findings));
  expect(report.finding).toContain(`Of 3 findings in the paper, ${words}`);
  const marks = { holds: 'Yes', fails: 'No', undecided: 'Undecided' };
  expect(exhibitOf(report, 'findings').rows.map((row) => row[1])).toEqual(verdicts.map((one) => marks[one]));
});
