import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '@shared/errors';
import { LIMITS } from '@shared/scenario/limits';
import { decodeMessage, encodeMessage } from '@shared/wire';
import { readPageFile } from '../service/page-files';
import type { Service } from '../service/service';

const LOOPBACK = '127.0.0.1';
/** The largest file in base64, and some room around it. */
const MOST_REQUEST_BYTES = Math.ceil(1.4 * LIMITS.fileBytes);

export interface WebHost {
  /** Holds the token of this launch. */
  url: string;
  close(): Promise<void>;
}

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Another site's page may send requests to loopback, or point its own name there. Neither has our Host and Origin. */
function checkSource({ headers, socket }: IncomingMessage): void {
  const hosts = [LOOPBACK, 'localhost'].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(headers.host ?? ''))
    throw new Refusal(403, 'Cellwright answers on its loopback address only.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'Cellwright answers its own page only.');
}

function checkToken(given: string | null | undefined, token: string): void {
  const [ours, theirs] = [Buffer.from(token), Buffer.from(given ?? '')];
  if (ours.length !== theirs.length || !timingSafeEqual(ours, theirs)) {
    throw new Refusal(
      401,
      'Open the address that Cellwright printed when it last started: it holds the key to your projects.',
    );
  }
}

async function readBody(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(
    413,
    `The request is too large: a file may have ${LIMITS.fileBytes / 2 ** 20} MB.`,
  );
  if (Number(request.headers['content-length']) > MOST_REQUEST_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_REQUEST_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return decodeMessage(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request is not valid JSON.');
  }
}

function sendJson(response: ServerResponse, status: number, message: unknown): void {
  response
    .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
    .end(encodeMessage(message));
}

/** Serves the built page and the service on loopback. Port 0 takes any free one. */
export async function startWebHost(service: Service, pageFolder: string, port: number): Promise<WebHost> {
  const token = randomBytes(18).toString('base64url');

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSource(request);
    const { pathname, searchParams } = new URL(`http://${LOOPBACK}${request.url}`);
    if (request.method === 'POST' && pathname.startsWith('/api/')) {
      checkToken(request.headers.authorization?.replace(/^Bearer /, ''), token);
      return sendJson(
        response,
        200,
        await service.request(pathname.slice('/api/'.length), await readBody(request)),
      );
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal(405, 'That method is not served.');
    if (pathname === '/events') {
      // An EventSource cannot set headers.
      checkToken(searchParams.get('token'), token);
      response
        .writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' })
        .write('\n');
      response.on(
        'close',
        service.subscribe((event) => response.write(`data: ${encodeMessage(event)}\n\n`)),
      );
      return;
    }
    const file = await readPageFile(pageFolder, pathname);
    if (!file) throw new Refusal(404, 'There is no such page.');
    response.writeHead(200, file.headers).end(file.bytes);
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      const { status, message } =
        error instanceof Refusal ? error : new Refusal(400, 'The request could not be read.');
      response.setHeader('Connection', 'close');
      sendJson(response, status, { ok: false, kind: 'input', message });
    });
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new InputError(
      `Port ${port} is in use. Choose another with --port, or leave it out for a free one.`,
    );
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
