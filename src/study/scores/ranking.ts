// Sets every model beside every other on the same plans, and says which of them the best one clearly beats.
import { mapValues, tabulate } from '../../common/columns.js';
import { counted } from '../../common/text.js';
import type { Range, Ranked, Ranking } from '../types.js';
import { type Jackknifed, leavingOut, rangeOf, rangeOfLead, TAIL } from './jackknife.js';
import { known, LEAST_PLANS, measured, missesOf, scores, type Series, sharedWith, totals } from './series.js';
import { judged, type Lineup } from './verdict.js';

/** A model's score is the mean of the two correlations that a few extreme plans cannot decide. */
export function scorer(actual: Series, sponsors: Uint32Array): (model: Series) => Jackknifed {
  const jackknifed = leavingOut(actual, sponsors);
  return (model) => {
    const [capped, ranked] = [jackknifed(model, 'cappedRatioCorrelation'), jackknifed(model, 'rankCorrelation')];
    const without = tabulate(capped.without.length, (group) => (capped.without[group] + ranked.without[group]) / 2);
    return { value: (capped.value + ranked.value) / 2, without };
  };
}

type Standing = Pick<Ranked, 'score' | 'range' | 'behind' | 'standing'>;

/**
 * The best of many models owes some of its lead to luck. So each lead's interval shares its 5% among all the leader's
 * rivals (Bonferroni's rule), and the truly best model is called worse in at most 2.5% of samples, however many there are.
 */
export function standings(all: Record<string, Jackknifed>, hasIntervals = true): Record<string, Standing> {
  const [leader, ...rivals] = Object.values(all)
    .filter(({ value }) => !Number.isNaN(value))
    .sort((a, b) => b.value - a.value);
  return mapValues(all, (one): Standing => {
    if (Number.isNaN(one.value)) return { score: null, range: null, standing: 'unranked' };
    const own = { score: one.value, range: hasIntervals ? rangeOf(one) : null };
    if (one === leader) return { ...own, standing: 'best' };
    const leadAt = (tail: number): Range | null => (hasIntervals ? rangeOfLead(leader, one, tail) : null);
    const behind = { difference: leader.value - one.value, range: leadAt(TAIL / rivals.length) };
    if (judged(behind.range).winner === 'model') return { ...own, behind, standing: 'worse' };
    const alone = judged(leadAt(TAIL));
    return { ...own, behind, standing: alone.winner === 'model' || alone.borderline ? 'borderline' : 'close' };
  });
}

/** Ranks the models of a lineup. One that scores few plans is left out, since the others would be held to those few. */
export function rankingOf(field: Lineup, inSample: Lineup, numbers: Record<string, number>): Ranking | undefined {
  const counts = mapValues(field.projected, ({ amounts }) => known(amounts).length);
  const most = Math.max(...Object.values(counts));
  const entrants = Object.entries(field.projected).filter(([name]) => 2 * counts[name] >= most);
  const actual = entrants.reduce(
    (common, [name, series]) => sharedWith(sharedWith(common, series), inSample.projected[name]),
    field.actual,
  );
  const plans = known(actual.amounts).length;
  if (entrants.length === 0 || plans < 3) return undefined;

  const projected = mapValues(Object.fromEntries(entrants), (series) => sharedWith(series, actual));
  const places = standings(mapValues(projected, scorer(actual, field.sponsors)), plans >= LEAST_PLANS);
  const models = mapValues(projected, (series, name): Ranked => {
    const fitted = sharedWith(inSample.projected[name], actual);
    return {
      ...missesOf(series, actual),
      ...measured(series, actual),
      aggregate: totals(series, actual).aggregate,
      inSample: { ...scores(fitted, actual), aggregate: totals(fitted, actual).aggregate },
      numbers: numbers[name],
      ...places[name],
    };
  });
  const why = (name: string): string =>
    Object.hasOwn(counts, name) ? `It scores only ${counted(counts[name], 'plan')}.` : 'It has no held-out score.';
  const others = Object.keys(inSample.projected).filter((name) => !Object.hasOwn(models, name));
  const leader = Object.keys(models).find((name) => models[name].standing === 'best');
  return {
    method: field.method,
    plans,
    actual: totals(actual, actual).actual,
    ...(leader !== undefined && { leader }),
    models,
    leftOut: Object.fromEntries(others.map((name) => [name, why(name)])),
  };
}
