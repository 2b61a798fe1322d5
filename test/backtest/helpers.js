/** A plan that is half retired and 30% active, so that it pays out 6.5%, accrues 2.7% and has a duration of 11. */
export const filing = (plan_year, changes) => ({
  ein: '012345678',
  plan_number: '001',
  plan_year,
  participants: 500,
  funding_target: 1e6,
  retired_target: 5e5,
  terminated_target: 2e5,
  assets: 9e5,
  contribution: 40_000,
  ...changes,
});
