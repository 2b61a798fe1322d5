import { describe, expect, test } from 'vitest';
import { fitTobit, marginalEffects, predictTobit } from '../../../src/index.js';
import { expectRelative, fromRoot, readJson } from '../../helpers.js';
import { extendedRows as rows, extensions } from '../reference/index.js';

const { separation, conditions } = extensions;
const adding = (extra) => rows.map((row, i) => ({ ...row, ...extra(row, i) }));
const flagged = adding(({ zone }) => ({ flag: Number(zone === 'arid') }));

function expectMeansOfR(fit, table) {
  const predictions = predictTobit(fit, table);
  for (const [zone, mean] of Object.entries(separation.means)) {
    const own = predictions.filter((_, i) => rows[i].zone === zone);
    expect(own.reduce((sum, value) => sum + value) / own.length).toBeCloseTo(mean, 7);
  }
}

describe("separation, against the limit that R's survreg runs to", () => {
  test.each(['aaa', 'arid', 'zzz'])(
    'a level called %s is predicted at the limit, and counts in the effects',
    (name) => {
      const table = adding(({ zone }) => zone === 'arid' && { zone: name });
      const fit = JSON.parse(JSON.stringify(fitTobit(table, 'y ~ x + zone')));
      expect(fit.model.separated.map((one) => one.name)).toEqual([`zone${name}`]);
      expectMeansOfR(fit, table);
      const effects = marginalEffects(fit, table);
      expectRelative(effects.x.estimate, separation.x, 1e-6);
      expectRelative(
        effects.zonebeta.estimate - (effects[`zone${name}`]?.estimate ?? 0),
        separation.betaLessArid,
        1e-6,
      );
    },
  );

  test('a dummy gives its change from 0 to 1, but no latent effect', () => {
    const fit = fitTobit(flagged, 'y ~ x + flag');
    const unflagged = predictTobit(
      fit,
      adding(() => ({ flag: 0 })),
    );
    expectRelative(marginalEffects(fit, flagged).flag.estimate, -unflagged.reduce((a, b) => a + b) / 400, 1e-10);
    expect(Object.keys(marginalEffects(fit, flagged, { type: 'latent' }))).toEqual(['x']);
    const at = (type, flag) => predictTobit(fit, [{ x: 1, flag }], { type })[0];
    expect([at('latent', 1), at('point', 1), at('probability', 1), at('conditional', 1)]).toEqual([-Infinity, 0, 0, 0]);
    expect([at('expected', -1), at('expected', null)]).toEqual([NaN, NaN]);
  });

  test('levels go to opposite limits, however extreme the terms that they interact with', () => {
    const table = adding(({ y }, i) => y >= 3 && i < 200 && { zone: 'wet' });
    const fit = fitTobit(table, 'y ~ x * relevel(zone, ref = "arid")', { right: 3 });
    const far = ['arid', 'wet'].flatMap((zone) => [-50, 50].map((x) => ({ zone, x })));
    expect([...predictTobit(fit, far)]).toEqual([0, 0, 3, 3]);
  });

  test('a pair that separates only together', () => {
    const table = adding(({ zone }, i) =>
      zone === 'arid' ? { a: i % 2 ? 2 : -1, b: i % 2 ? -1 : 2 } : { a: 0, b: 0 },
    );
    const predictions = predictTobit(fitTobit(table, 'y ~ x + a + b'), table);
    expect(Array.from(predictions, (value) => value === 0)).toEqual(rows.map(({ zone }) => zone === 'arid'));
  });
});

describe('fits stored by the first release', () => {
  const stored = readJson(fromRoot('test/stats/tobit/stored/version-1.json'));

  test('predict what they did, and still give effects', () => {
    predictTobit(stored.plain, rows.slice(0, 3)).forEach((value, i) =>
      expectRelative(value, stored.predictions[i], 1e-12),
    );
    const now = fitTobit(rows, stored.plain.formula, stored.plain.model.options);
    expect([now.formatVersion, Object.keys(now)]).toEqual([1, Object.keys(stored.plain)]);
    expectRelative(marginalEffects(stored.plain, rows).x.se, marginalEffects(now, rows).x.se, 1e-6);
  });

  test('put their separated rows at the limit', () => {
    expectMeansOfR(stored.baseLevel, rows);
    expect(Array.from(predictTobit(stored.dummy, flagged), (value) => value === 0)).toEqual(
      flagged.map(({ flag }) => flag === 1),
    );
  });
});

describe('effects that are not slopes', () => {
  test("a condition's effect is the change from false to true, as in R", () => {
    const effects = marginalEffects(fitTobit(rows, "y ~ x + I(kind == 'beta') + I(count > 2)"), rows);
    expect(Object.keys(effects)).toEqual(['x', 'I(kind == "beta")TRUE', 'I(count > 2)TRUE']);
    expectRelative(effects['I(kind == "beta")TRUE'].estimate, conditions.beta, 1e-7);
    expectRelative(effects['I(count > 2)TRUE'].estimate, conditions.count, 1e-7);
  });

  test.each([
    ['I(k == 1) + x + x:k', 'k', 'x * factor(k)', 'factor(k)1'],
    ["I(kind == 'beta') + I(kind == 'gamma')", 'kindgamma', 'kind', 'kindgamma'],
    ['factor(pmin(count, 2))', 'factor(pmin(count, 2))2', 'I(count > 1)', 'I(count > 1)TRUE'],
  ])('%s has the effect of the same model written another way', (terms, name, others, otherName) => {
    const table = adding(({ firm }) => ({ k: firm % 2 }));
    const [a, b] = [terms, others].map((side) => marginalEffects(fitTobit(table, `y ~ ${side}`), table));
    expectRelative(a[name].estimate, b[otherName].estimate, 1e-8);
    expectRelative(a[name].se, b[otherName].se, 1e-6);
  });

  test('a slope that leaves out a jump says so', () => {
    expect(marginalEffects(fitTobit(rows, 'y ~ x + I(x > 0)'), rows).x.note).toMatch(/jumps/);
  });

  test.each(['gamma', 'aaa'])('an empty cell, in the level %s, has no prediction and no effect', (name) => {
    const table = adding(({ kind, firm }) => ({
      kind: kind === 'gamma' ? name : kind,
      h: kind !== 'gamma' && firm > 20,
    }));
    const fit = fitTobit(table, 'y ~ x + kind * h');
    expect(Object.keys(marginalEffects(fit, table))).toEqual(name === 'gamma' ? ['x', 'kindbeta'] : ['x']);
    const cells = [true, false].map((h) => ({ x: 0, kind: name, h }));
    expect(Array.from(predictTobit(fit, cells), Number.isNaN)).toEqual([true, false]);
  });
});
