import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cellwright, scratchFolder, serve } from '../../support/cli';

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
