// Every request goes to a server on the loopback address that the test itself starts.
import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { download, run } from '../../src/index.js';
import { secondsToWait } from '../../src/filings/fetch/setbacks.js';
import { CLI, fromRoot, newFolder, planRow, readJson, toCsvText } from '../helpers.js';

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
  return { server, baseUrl, requests, out, fetchAll: (options) => download({ years: 2018, out, baseUrl, ...options }) };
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

test.each([SCHEDULE.length, '*'])('short pieces of a file of length %s are joined', async (total) => {
  const piece = (request, response) => {
    const from = Number(/\d+/.exec(request.headers.range)[0]);
    const body = SCHEDULE.subarray(from, from + 1000);
    response.writeHead(206, { 'content-range': `bytes ${from}-${from + body.length - 1}/${total}` }).end(body);
  };
  const { requests, out, fetchAll } = await site(piece, piece, piece, piece);
  writeFileSync(join(out, `${FIRST}.part`), SCHEDULE.subarray(0, 2000));
  await fetchAll({ retries: 0 });
  expect([readFileSync(join(out, FIRST)), requests.length]).toEqual([SCHEDULE, 6]);
});

test('an unpublished year and a lasting error page are listed, and the other files still come', async () => {
  const notFound = status(200, { 'content-type': 'text/html' }, '<html>No such page</html>');
  const { out, fetchAll } = await site(notFound, notFound);
  const { files, missing } = await fetchAll({ years: '2018-2019', retries: 1 });
  expect(files).toHaveLength(2);
  expect(missing.map(({ cause }) => /web page|404/.exec(cause)[0])).toEqual(['web page', '404', '404', '404']);
  expect(readdirSync(out)).toHaveLength(3);
});

test('a file damaged on disk is fetched again', async () => {
  const { out, fetchAll } = await site();
  await fetchAll();
  writeFileSync(join(out, FIRST), SCHEDULE.subarray(0, 100));
  expect((await fetchAll()).files.map((file) => file.status)).toEqual(['fetched', 'kept', 'kept']);
  expect(readFileSync(join(out, FIRST.replace('.zip', '.kept-1.zip')))).toEqual(SCHEDULE.subarray(0, 100));
});

test('a maintenance page is a passing fault, and what has been fetched is kept', async () => {
  const { requests, out, fetchAll } = await site(dropped(SCHEDULE), page, page);
  await expect(fetchAll({ retries: 0 })).rejects.toThrow(/Could not fetch/);
  await expect(fetchAll({ retries: 0 })).rejects.toThrow(/under maintenance. Run the same command later/);
  expect(readFileSync(join(out, `${FIRST}.part`))).toEqual(SCHEDULE.subarray(0, 2000));
  await fetchAll();
  expect([requests[3].headers.range, readFileSync(join(out, FIRST))]).toEqual(['bytes=2000-', SCHEDULE]);
});

// The three forms of date are the examples in RFC 9110, section 5.6.7.
test.each([
  ['120', 120],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 37],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 37],
  ['Sun Nov  6 08:49:37 1994', 37],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ['soon', 0],
])('Retry-After: %s', (asked, seconds) => {
  expect(secondsToWait(new Headers({ 'retry-after': asked, date: 'Sun, 06 Nov 1994 08:49:00 GMT' }))).toBe(seconds);
});

test('a server that asks for a long wait is not asked again', async () => {
  const times = { date: 'Sun, 06 Nov 1994 08:00:00 GMT', 'retry-after': 'Sun, 06 Nov 1994 09:00:00 GMT' };
  const { requests, fetchAll } = await site(status(503, times));
  await expect(fetchAll()).rejects.toThrow(/503.*in 60 minutes, as the server asks/);
  expect(requests).toHaveLength(1);
});

test.each([
  ['deflate64.zip', []],
  ['bzip2.zip', [expect.stringMatching(/compressed by bzip2.*The zip is kept/)]],
])('%s is sound, and is kept', async (name, warnings) => {
  const bytes = readFileSync(fromRoot(`test/tables/saved/${name}`));
  const { out, fetchAll } = await site(status(200, {}, bytes));
  expect((await fetchAll()).warnings).toEqual(warnings);
  expect(readFileSync(join(out, FIRST))).toEqual(bytes);
});

describe('two downloads share a folder', () => {
  test('each file is fetched once, and the record lists them all', async () => {
    const { requests, out, fetchAll } = await site(...Array(6).fill(whole));
    await Promise.all([fetchAll(), fetchAll({ years: 2019 }), fetchAll()]);
    expect(requests).toHaveLength(6);
    expect(readJson(join(out, 'downloads.json')).files).toHaveLength(6);
    expect(readdirSync(out)).toHaveLength(7);
  });

  test('one that was killed does not hold up the next', async () => {
    const { server, baseUrl, out, fetchAll } = await site(() => {});
    const child = spawn(process.execPath, [CLI, 'download', '--years', '2018', '--out', out, '--base-url', baseUrl]);
    await once(server, 'request');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(readdirSync(out)).toEqual([`.${FIRST}.locked`]);
    await fetchAll();
    expect(readdirSync(out)).toHaveLength(4);
  }, 30_000);
});

describe('behind a proxy', () => {
  /** The proxy answers by itself, and passes nothing on. */
  async function proxied(variable, prefix = 'http://') {
    const [origin, proxy] = [await site(), await site()];
    vi.stubEnv(variable, `${prefix}127.0.0.1:${proxy.server.address().port}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    return { origin, proxy };
  }

  test('HTTP_PROXY carries http, even as a bare host and port', async () => {
    const { origin, proxy } = await proxied('http_proxy', '');
    await origin.fetchAll();
    expect(origin.requests).toEqual([]);
    expect(proxy.requests[0].url).toBe(`${encodeURI(origin.baseUrl)}/2018/Latest/${FIRST}`);
  });

  test('NO_PROXY exempts a host', async () => {
    const { origin, proxy } = await proxied('HTTP_PROXY');
    vi.stubEnv('NO_PROXY', 'intranet.example, 127.0.0.1');
    await origin.fetchAll();
    expect([origin.requests.length, proxy.requests.length]).toEqual([3, 0]);
  });

  test('HTTPS_PROXY is asked for a tunnel, and its password is sent but never shown', async () => {
    const { origin, proxy } = await proxied('HTTPS_PROXY', 'http://me:secret@');
    const tunnels = [];
    proxy.server.on('connect', (request, socket) => {
      tunnels.push([request.url, request.headers['proxy-authorization']]);
      socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    });
    const { message } = await origin.fetchAll({ baseUrl: origin.baseUrl.replace('http', 'https') }).catch((e) => e);
    expect(tunnels).toEqual([[new URL(origin.baseUrl).host, `Basic ${btoa('me:secret')}`]]);
    expect(message).toMatch(/the proxy wants a user name and password/);
    expect(message).not.toContain('secret');
  });

  test.each([
    ['100%25sure', '100%sure'],
    ['100%sure', '100%sure'],
    ['a%ff é@%', 'a%ff é@%'],
  ])('the password %s is sent as %s', async (written, meant) => {
    const { origin, proxy } = await proxied('HTTP_PROXY', `http://me:${written}@`);
    await origin.fetchAll();
    expect(proxy.requests[0].headers['proxy-authorization']).toBe(
      `Basic ${Buffer.from(`me:${meant}`).toString('base64')}`,
    );
  });

  test('a password that would be taken for a port and a path is refused unseen', async () => {
    const { origin } = await proxied('HTTP_PROXY', 'http://127.0.0.1:secret/x@');
    await expect(origin.fetchAll()).rejects.toThrow(/^(?!.*secret).*write \/ as %2F/);
  });

  test('a proxy of another kind is refused by name', async () => {
    const { origin } = await proxied('HTTP_PROXY', 'socks5://');
    await expect(origin.fetchAll()).rejects.toThrow(/HTTP_PROXY must be the address of an http or https proxy/);
  });
});
