// Every request goes to a server on the loopback address that the test itself starts.
import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { download, run } from '../../src/index.js';
import { newFolder, planRow, readJson, toCsvText } from '../helpers.js';

const zipOf = (text) => Buffer.from(zipSync({ 'data.csv': Buffer.from(text) }, { level: 0 }));
const SCHEDULE = zipOf(toCsvText([planRow({ note: 'x'.repeat(5000) })]));
const FORM = zipOf('ACK_ID,FINAL_FILING_IND\n1,0\n');
const FIRST = 'F_SCH_SB_2018_Latest.zip';

function whole(request, response) {
  const body = request.url.includes('SCH_SB') ? SCHEDULE : FORM;
  const from = Number(/\d+/.exec(request.headers.range)?.[0] ?? 0);
  response.writeHead(
    from ? 206 : 200,
    from ? { 'content-range': `bytes ${from}-${body.length - 1}/${body.length}` } : {},
  );
  response.end(body.subarray(from));
}

/** The first requests are answered by `faults`, in turn, and the rest properly. */
async function site(...faults) {
  const requests = [];
  const server = createServer((request, response) =>
    (faults[requests.push(request) - 1] ?? (request.url.includes('2018') ? whole : status(404)))(request, response),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const out = newFolder();
  const baseUrl = `http://127.0.0.1:${server.address().port}/FOIA Files`;
  return { requests, out, fetchAll: (options) => download({ years: 2018, out, baseUrl, ...options }) };
}

const status = (code, headers, body) => (_, response) => response.writeHead(code, headers).end(body);
const dropped = (body) => (_, response) =>
  response
    .writeHead(200, { 'content-length': body.length })
    .write(body.subarray(0, 2000), () => setTimeout(() => response.destroy(), 100));
const page = status(200, { 'content-type': 'text/html' }, '<html>Down for maintenance</html>');

test('files are fetched once, recorded, and cited by the report', async () => {
  const { requests, out, fetchAll } = await site();
  await fetchAll();
  expect(requests[0].url).toBe(`/FOIA%20Files/2018/Latest/${FIRST}`);
  const record = readJson(join(out, 'downloads.json')).files.find(({ file }) => file === FIRST);
  expect(record.sha256).toBe(createHash('sha256').update(SCHEDULE).digest('hex'));
  expect((await fetchAll()).files.map((file) => file.status)).toEqual(['kept', 'kept', 'kept']);
  expect(requests).toHaveLength(3);
  const results = newFolder();
  await run(out, { out: results });
  expect(readFileSync(join(results, 'report.html'), 'utf8')).toContain(
    `from ${record.url}, on ${record.retrievedAt.slice(0, 10)}`,
  );
});

test.each(
  Object.entries({
    'a redirect with a raw space': [status(302, { location: `/moved here/2018/${FIRST}` })],
    'a busy server': [status(503)],
    silence: [() => {}],
    'a passing error page': [page],
    'a wrong checksum': [status(200, {}, Buffer.from(SCHEDULE).fill(0, 1000, 1001))],
    'a server that will not resume': [dropped(SCHEDULE), status(200, {}, SCHEDULE)],
    'a file that changes between pieces': [dropped(zipOf(randomBytes(3000).toString('hex')))],
  }),
)('%s ends in the right bytes', async (_, faults) => {
  const { out, fetchAll } = await site(...faults);
  await fetchAll({ timeout: 1 });
  expect(readFileSync(join(out, FIRST))).toEqual(SCHEDULE);
  expect(readdirSync(out)).toHaveLength(4);
});

test('a dropped connection is resumed, even by a later run', async () => {
  const { requests, out, fetchAll } = await site(dropped(SCHEDULE));
  await expect(fetchAll({ retries: 0 })).rejects.toThrow(/Could not fetch .*Run the same command/);
  expect(readdirSync(out)).toEqual([`${FIRST}.part`]);
  await fetchAll();
  expect([requests[1].headers.range, readFileSync(join(out, FIRST))]).toEqual(['bytes=2000-', SCHEDULE]);
});

test('an unpublished year and a lasting error page are listed, and the other files still come', async () => {
  const { out, fetchAll } = await site(page, page);
  const { files, missing } = await fetchAll({ years: '2018-2019' });
  expect(files).toHaveLength(2);
  expect(missing.map(({ cause }) => /web page|404/.exec(cause)[0])).toEqual(['web page', '404', '404', '404']);
  expect(readdirSync(out)).toHaveLength(3);
});

test('a file damaged on disk is fetched again', async () => {
  const { out, fetchAll } = await site();
  await fetchAll();
  writeFileSync(join(out, FIRST), SCHEDULE.subarray(0, 100));
  expect((await fetchAll()).files.map((file) => file.status)).toEqual(['fetched', 'kept', 'kept']);
});
