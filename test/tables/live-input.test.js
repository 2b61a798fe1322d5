import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { predict } from '../../src/index.js';
import { parseRows, planRow, tableOf, toCsvText } from '../helpers.js';

test('a large funded ratio that comes by itself down a pipe is read as it is in a file', async () => {
  const plans = [0.82, 16, 0.82].map((aftap) => planRow({ aftap, vbl: 1_000_000 }));
  const [header, ...lines] = toCsvText(plans).split(/(?<=\n)/);
  const [chunks, out] = [new PassThrough(), new PassThrough()];
  let answers = '';
  // Each row is sent only once the one before has been answered.
  out.on('data', (text) => {
    answers += text;
    if (lines.length > 0) chunks.write(lines.shift());
    else chunks.end();
  });
  chunks.write(header + lines.shift());
  await predict('tree', { name: 'pipe', chunks }, { out });
  const cash = (rows) => rows.map((row) => row.projected_contribution);
  expect(cash(parseRows(answers))).toEqual(
    cash((await predict('tree', tableOf(plans))).rows).map((one) => expect.closeTo(one, 1)),
  );
});
