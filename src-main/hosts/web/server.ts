import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { decodeMessage, encodeMessage } from '@shared/protocol/wire';
import type { Service } from '../../service/service';
import { readPageFile } from '../page-files';

const LOOPBACK = '127.0.0.1';
/** A request may hold the largest file in base64, with some room to spare. */
const MAX_REQUEST_BYTES = Math.ceil(1.4 * LIMITS.fileBytes);

const PORT_FAULTS: Partial<Record<string, string>> = {
  EADDRINUSE: 'is in use',
  EACCES: 'needs rights that you lack',
};

export interface WebHost {
  /** The address of the page, with the token of this launch. */
  url: string;
  /** Redirects to `url` once. It is for a browser's command line, which other users of the computer can read. */
  singleUseUrl: string;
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
  // A URL leaves out port 80, as a browser does.
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? ''))
    throw new Refusal(403, 'Cellwright answers on its loopback address only.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'Cellwright answers its own page only.');
}

function newToken(): string {
  return randomBytes(18).toString('base64url');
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

async function readBody(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  const tooLarge = new Refusal(
    413,
    `The request is too large: a file may have ${LIMITS.fileBytes / 2 ** 20} MB.`,
  );
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return decodeMessage(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request is not valid JSON.');
  }
}

function sendJson(response: ServerResponse, status: number, message: unknown): void {
  // The body is encoded before the header is written, so that a failure can still be answered.
  const body = encodeMessage(message);
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(body);
}

/** Serves the built page and the service on loopback. Port 0 takes any free one. */
export async function startWebHost(
  service: Service,
  pageFolder: string,
  port: number,
  maxRequestBytes = MAX_REQUEST_BYTES,
): Promise<WebHost> {
  const token = newToken();
  let ticket = newToken();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSource(request);
    const { pathname, searchParams } = new URL(`http://${LOOPBACK}${request.url}`);
    if (request.method === 'POST' && pathname.startsWith('/api/')) {
      checkToken(request.headers.authorization?.replace(/^Bearer /, ''), token);
      return sendJson(
        response,
        200,
        await service.request(pathname.slice('/api/'.length), await readBody(request, maxRequestBytes)),
      );
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal(405, 'That method is not served.');
    if (pathname === '/enter') {
      checkToken(searchParams.get('ticket'), ticket);
      ticket = newToken();
      response.writeHead(303, { Location: `/?token=${token}`, 'Cache-Control': 'no-store' }).end();
      return;
    }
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
    // Another site's script and image tags send no Origin, so the browser is told to refuse them our answers.
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    response.setHeader('X-Content-Type-Options', 'nosniff');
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
    const fault = PORT_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    if (!fault) throw error;
    throw new InputError(
      `Port ${port} ${fault}. Choose another with --port, or leave it out for a free one.`,
    );
  }
  const { address, port: boundPort } = server.address() as AddressInfo;
  const origin = `http://${address}:${boundPort}`;
  return {
    url: `${origin}/?token=${token}`,
    singleUseUrl: `${origin}/enter?ticket=${ticket}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
