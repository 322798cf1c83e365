import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startWebHost } from '@main/hosts/web/server';
import type { Service } from '@main/service/service';
import { LIMITS } from '@shared/model/limits';
import { cellwright, scratchFolder, serve, startCellwright } from '../../support/cli';

const home = scratchFolder(afterAll);
let host: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => void (host = await serve(home)));
afterAll(() => host.stop());

function ask(path: string, headers: Record<string, string> = {}, body?: string) {
  const { hostname, port } = new URL(host.url);
  return new Promise<{ status?: number; text: string; policy: unknown }>((resolve, reject) => {
    request(
      { hostname, port, path, headers, method: body === undefined ? 'GET' : 'POST' },
      async (response) => {
        resolve({
          status: response.statusCode,
          text: Buffer.concat(await response.toArray()).toString(),
          policy: response.headers['content-security-policy'],
        });
      },
    )
      .on('error', reject)
      .end(body);
  });
}

const token = () => ({ authorization: `Bearer ${new URL(host.url).searchParams.get('token')}` });

test('the page is served on loopback under a content security policy, and nothing outside it is', async () => {
  // The address is the one that the listening socket reports.
  expect(new URL(host.url).hostname).toBe('127.0.0.1');
  expect(await ask('/')).toMatchObject({
    status: 200,
    text: expect.stringContaining('<title>Cellwright'),
    policy: expect.stringContaining("default-src 'self'"),
  });
  for (const path of [
    '/../main/cli.cjs',
    '/..%2fmain%2fcli.cjs',
    '/%2e%2e/%2e%2e/package.json',
    '/..%5cmain%5ccli.cjs',
    '/assets',
    '/%00',
    '/%',
  ])
    expect((await ask(path)).status, path).toBe(404);
});

test('the service needs the token, our host and our origin', async () => {
  const status = async (headers: Record<string, string>, body = '{}') =>
    (await ask('/api/runs.list', headers, body)).status;
  expect(JSON.parse((await ask('/api/runs.list', token(), '{}')).text)).toEqual({ ok: true, value: [] });
  expect([
    await status({}),
    await status({ authorization: 'Bearer guess' }),
    (await ask('/events')).status,
  ]).toEqual([401, 401, 401]);
  expect([
    await status({ ...token(), host: 'other.example' }),
    await status({ ...token(), origin: 'http://other.example' }),
  ]).toEqual([403, 403]);
  expect([await status(token(), '{'), await status({ ...token(), 'content-length': '999999999' })]).toEqual([
    400, 413,
  ]);
});

test('a port that is taken is named', () => {
  const { status, stderr } = cellwright(home, 'serve', '--port', new URL(host.url).port);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Port \d+ is in use/)]);
});

test('each launch has a token of its own, which no answer gives away', async () => {
  const other = await serve(home);
  onTestFinished(() => void other.stop());
  const [ours, theirs] = [host, other].map(({ url }) => new URL(url).searchParams.get('token')!);
  expect(Buffer.from(ours, 'base64url').length).toBeGreaterThanOrEqual(16);
  const answers = [
    await ask('/api/runs.list', { authorization: `Bearer ${theirs}` }, '{}'),
    await ask(`/events?token=${theirs}`),
    await ask('/enter'),
    await ask('/'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 200]);
  expect(answers.filter(({ text }) => text.includes(ours))).toEqual([]);
});

test('Host and Origin are checked on the page and the events too', async () => {
  const { port, search } = new URL(host.url);
  const strangers: Record<string, string>[] = [
    { host: `other.example:${port}` },
    { host: '127.0.0.1' },
    { origin: 'null' },
    { origin: `http://127.0.0.1:${Number(port) + 1}` },
  ];
  for (const path of ['/', `/events${search}`])
    for (const headers of strangers)
      expect((await ask(path, headers)).status, `${path} ${JSON.stringify(headers)}`).toBe(403);
  const own = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
  expect((await ask('/', own)).status).toBe(200);
  expect((await fetch(host.url)).headers.get('Cross-Origin-Resource-Policy')).toBe('same-origin');
  expect((await fetch(new URL('/api/runs.list', host.url), { method: 'OPTIONS' })).status).toBe(405);
});

async function hostOf(service: Pick<Service, 'request'>, pageFolder: string, maxRequestBytes?: number) {
  const started = await startWebHost(service as Service, pageFolder, 0, maxRequestBytes);
  onTestFinished(() => started.close());
  const url = new URL(started.url);
  const post = (body: RequestInit['body']) =>
    fetch(new URL('/api/runs.list', url), {
      method: 'POST',
      headers: { authorization: `Bearer ${url.searchParams.get('token')}` },
      body,
      duplex: 'half',
    });
  return { url, post };
}

test('a body is capped whether or not it names its length, and so are the headers', async () => {
  const service = { request: vi.fn(async () => ({ ok: true as const, value: null })) };
  const { post } = await hostOf(service, home, 1000);
  const statuses = [];
  for (const body of ['{}'.padEnd(1001), '{}'.padEnd(1000)])
    statuses.push((await post(body)).status, (await post(new Blob([body]).stream())).status);
  expect([statuses, service.request.mock.calls.length]).toEqual([[413, 413, 200, 200], 2]);

  const twoFiles = { ...token(), 'content-length': String(2 * LIMITS.fileBytes) };
  expect((await ask('/api/runs.list', twoFiles, '{}')).text).toContain('too large');
  expect((await ask('/', { cookie: 'x'.repeat(20_000) })).status).toBe(431);
});

test('neither a link out of the page nor a neighbour of like name is served', async () => {
  const folder = scratchFolder(onTestFinished);
  for (const name of ['page', 'page-private']) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, 'index.html'), name);
  }
  symlinkSync(join(folder, 'page-private'), join(folder, 'page/link'), 'junction');
  const { url } = await hostOf({ request: vi.fn() }, join(folder, 'page'));
  const paths = ['/index.html', '/link/index.html', '/..%2fpage-private/index.html'];
  const answers = await Promise.all(paths.map((path) => fetch(new URL(path, url))));
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 404]);
});

test('a reply that cannot be encoded fails its own request only', async () => {
  const { post } = await hostOf({ request: async () => ({ ok: true, value: 1n }) }, home);
  expect(await (await post('{}')).json()).toMatchObject({ ok: false });
});

test.skipIf(process.platform === 'win32')('--open gives the browser an address that works once', async () => {
  const folder = scratchFolder(onTestFinished);
  const noted = join(folder, 'address');
  for (const name of ['xdg-open', 'open'])
    writeFileSync(join(folder, name), `#!/bin/sh\nprintf %s "$1" > '${noted}'`, { mode: 0o755 });
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  const child = startCellwright(home, 'serve', '--open', '--json');
  vi.unstubAllEnvs();
  onTestFinished(() => void child.kill());
  const { url } = JSON.parse((await once(child.stdout, 'data'))[0]);
  await vi.waitFor(() => expect(readFileSync(noted, 'utf8')).toMatch(/^http/), 20_000);
  const given = readFileSync(noted, 'utf8');
  expect(given).not.toContain(new URL(url).searchParams.get('token'));
  expect([(await fetch(given)).url, (await fetch(given)).status]).toEqual([url, 401]);
});
