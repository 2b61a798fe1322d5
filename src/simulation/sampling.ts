import { totalOf } from '../common/columns.js';
import type { SimulatorAssumptions } from '../economy/defaults.js';
import { drawScenario, LAST_STREAM, marketYear, portfolioReturn, type Scenario, streamOf } from '../economy/markets.js';

/**
 * How a projection's scenarios are drawn. They are numbered from 0, with the ordinary ones first.
 *
 * Ordinary scenarios come in pairs, and the second of a pair has the first one's shocks with their signs turned round.
 * Each is a fair draw, and a pair's errors partly cancel.
 *
 * Plans fail for lack of assets mostly in rare, long slumps, which a few hundred fair draws measure badly.
 * So every four ordinary scenarios are joined by a stressed one, whose shocks lean against plans' funding. It enters
 * only the mean cost of those failures, with a weight that undoes the lean. This is importance sampling.
 */
export interface Sampling {
  ordinary: number;
  stressed: number;
  /** How many scenarios in a row belong together. The groups are independent of one another. */
  groupSize: number;
}

const GROUP_SIZE = 4;

/** With fewer ordinary scenarios than this there are too few groups to measure an error by, and none is stressed. */
const FEWEST_FOR_STRESS = 40;

/** How far a stressed year's shocks lean, in standard deviations. */
const LEAN = 0.85;

const TYPICAL_DURATION = 12;

/** The user's own scenarios are taken to be independent, and none is added to them. */
export function samplingOf(ordinary: number, areOwn: boolean, { failure }: SimulatorAssumptions): Sampling {
  if (areOwn || ordinary < GROUP_SIZE) return { ordinary, stressed: 0, groupSize: 1 };
  const failsInSlumps = failure.terminationBelow > 0 || failure.fundingSlope > 0;
  if (ordinary < FEWEST_FOR_STRESS || !failsInSlumps) return { ordinary, stressed: 0, groupSize: 2 };
  return { ordinary, stressed: Math.floor(ordinary / GROUP_SIZE), groupSize: GROUP_SIZE };
}

/** The scenarios of each group. A stressed one belongs with the four ordinary ones that it joins. */
export function groupsOf({ ordinary, stressed, groupSize }: Sampling): number[][] {
  return Array.from({ length: Math.ceil(ordinary / groupSize) }, (_, group) => {
    const from = group * groupSize;
    const fair = Array.from({ length: Math.min(groupSize, ordinary - from) }, (_, i) => from + i);
    return group < stressed ? [...fair, ordinary + group] : fair;
  });
}

/** What is added to a stressed year's three shocks. It points the way in which a typical funded ratio falls fastest. */
function leanOf(economy: SimulatorAssumptions['economy']): number[] {
  function lastingGain([rate, bond, equity]: number[]): number {
    const year = marketYear(economy, economy.rateMean, rate, bond, equity);
    return portfolioReturn(year, economy.equityShare) + TYPICAL_DURATION * economy.ratePersistence * year.rate;
  }
  const slopes = [0, 1, 2].map((shock) => lastingGain([0, 0, 0].with(shock, -1)) - lastingGain([0, 0, 0]));
  const length = Math.hypot(...slopes);
  return slopes.map((slope) => (length > 0 ? (LEAN * slope) / length : 0));
}

/** A scenario, and for each year how many times as likely its shocks so far are under stress as in a fair draw. */
export interface Drawn extends Scenario {
  odds: number[];
}

/** Normal shocks z that lean by m have the odds exp(m·z − m·m / 2), and the odds of successive years multiply. */
export function drawnScenario(
  economy: SimulatorAssumptions['economy'],
  { ordinary }: Sampling,
  { seed, years }: { seed: number; years: number },
  scenario: number,
): Drawn {
  const isStressed = scenario >= ordinary;
  const isMirror = !isStressed && scenario % 2 === 1;
  const random = streamOf(seed, isMirror ? scenario - 1 : scenario);
  const lean = leanOf(economy);
  const shocks = Array.from({ length: years }, () =>
    lean.map((shift) => (isMirror ? -random.normal() : random.normal()) + (isStressed ? shift : 0)),
  );
  let logOdds = 0;
  const odds = shocks.map((year) => Math.exp((logOdds += totalOf(lean, (shift, i) => shift * (year[i] - shift / 2)))));
  const inOrder = shocks.flat().values();
  return { ...drawScenario(economy, years, { normal: () => inOrder.next().value! }), odds };
}

/** The shock to all sponsors' payments in each year of a scenario. Where scenarios come in pairs, so do these. */
export function commonShocks(
  { seed, years, sampling }: { seed: number; years: number; sampling: Sampling },
  scenario: number,
): number[] {
  const isMirror = sampling.groupSize > 1 && scenario < sampling.ordinary && scenario % 2 === 1;
  const random = streamOf(seed, isMirror ? scenario - 1 : scenario, LAST_STREAM);
  return Array.from({ length: years }, () => (isMirror ? -random.normal() : random.normal()));
}

/**
 * Takes one figure from every scenario, ordinary and stressed, and gives one value for each ordinary scenario. The
 * values' mean is the figure's mean, with each scenario weighted by 1 / (ordinary + stressed × its odds). Their spread
 * between groups measures that mean's error.
 */
export function reweighted(values: readonly number[], odds: readonly number[], sampling: Sampling): number[] {
  const { ordinary, stressed } = sampling;
  const weights = odds.map((one) => 1 / (ordinary + stressed * one));
  const totalWeight = totalOf(weights, (weight) => weight);
  const mean = totalOf(weights, (weight, i) => weight * values[i]) / totalWeight;
  const pull = (i: number): number => (ordinary * weights[i] * (values[i] - mean)) / totalWeight;
  return Array.from({ length: ordinary }, (_, i) => {
    const leadsGroup = i % GROUP_SIZE === 0 && i / GROUP_SIZE < stressed;
    return mean + pull(i) + (leadsGroup ? pull(ordinary + i / GROUP_SIZE) : 0);
  });
}
