import { InputError, quote } from '@icnlab/input';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIP, type AddressInfo } from 'node:net';

const MAX_CONNECTIONS = 256;

/** How long replies in progress may go on once the server is told to close. */
const GRACE_MS = 2000;

const LISTEN_ERRORS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use; choose another, or 0 for any free one',
  EACCES: 'permission to use the port is denied',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'there is no such host',
};

/** Where a server listens, and whom it answers. */
export interface ListenOptions {
  /** 0 takes any free one. */
  readonly port?: number;
  /** The address to bind; 127.0.0.1 by default. */
  readonly host?: string;
  /** Names by which the server may be reached, besides `localhost` and its address. */
  readonly allowHosts?: readonly string[];
  /** Origins of other pages that may read it, such as `http://localhost:3000`. */
  readonly allowOrigins?: readonly string[];
}

/** A server that is listening. */
export interface RunningServer {
  /** Its address, with no slash at the end. */
  readonly url: string;
  /** Whether only this machine can reach it. */
  readonly isLoopback: boolean;
  /** Stops it, giving readers a moment to take what remains. */
  close(): Promise<void>;
}

/** Answers a request that has passed the checks of Host and Origin. */
export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void> | void;

/** Thrown by a {@link Handler} to reply with a status and `{ "error": message }`. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

function originOf(text: string): string {
  if (/^https?:\/\/[^/*]+\/?$/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new InputError(`${quote(text)} is not an origin such as http://localhost:3000`);
}

/** A page elsewhere can point a name of its own at this machine, but cannot make an address its own. */
function checkHost(header: string, bound: string, allowed: readonly string[]): void {
  const [, ipv6, name = ipv6] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? [];
  const known = [bound, ...allowed].some((one) => one.toLowerCase() === name);
  if (name !== undefined && (known || isLoopback(name) || (isIP(name) > 0 && !isLoopback(bound)))) return;
  throw new HttpError(403, 'this server does not answer to that host name; see --allow-host');
}

function checkOrigin(
  { headers }: IncomingMessage,
  response: ServerResponse,
  allowed: readonly string[],
): void {
  const { origin, host } = headers;
  if (origin === undefined || origin === `http://${host}` || origin === `https://${host}`) return;
  if (!allowed.includes(origin)) throw new HttpError(403, 'pages of that origin may not use this server');
  response.setHeader('Access-Control-Allow-Origin', origin);
  response.setHeader('Access-Control-Allow-Headers', 'Last-Event-ID');
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const status = error instanceof HttpError ? error.status : 500;
  // The rest of a refused body is not read, so the connection cannot be used again.
  response.writeHead(status, { 'Content-Type': 'application/json', Connection: 'close' });
  response.end(JSON.stringify({ error: error instanceof Error ? error.message : String(error) }));
}

/** Starts a server that checks Host and Origin before its handler. A port that cannot be had is an `InputError`. */
export async function listen(handler: Handler, options: ListenOptions = {}): Promise<RunningServer> {
  const { port = 0, host = '127.0.0.1', allowHosts = [] } = options;
  // Node would take an empty host for every address.
  if (host.trim() === '') throw new InputError('the address to listen on is empty');
  const origins = (options.allowOrigins ?? []).map(originOf);
  const replies = new Set<Promise<unknown>>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Cache-Control', 'no-store').setHeader('Vary', 'Origin');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    checkHost(request.headers.host ?? '', host, allowHosts);
    checkOrigin(request, response, origins);
    if (request.method === 'OPTIONS') return void response.writeHead(204).end();
    if (!request.url?.startsWith('/')) throw new HttpError(400, 'expected a path');
    await handler(request, response, new URL(`http://server${request.url}`));
  }

  const server = createServer((request, response) => {
    const sent: Promise<unknown> = new Promise((resolve) => response.once('close', resolve)).then(() =>
      replies.delete(sent),
    );
    replies.add(sent);
    answer(request, response).catch((error: unknown) => refuse(response, error));
  });
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, host), 'listening').catch(
    ({ code = '', message }: NodeJS.ErrnoException) => {
      throw new InputError(`cannot listen on ${host}:${port}: ${LISTEN_ERRORS[code] ?? message}`);
    },
  );

  const { address, port: boundPort } = server.address() as AddressInfo;
  const shown = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return {
    url: `http://${isIP(shown) === 6 ? `[${shown}]` : shown}:${boundPort}`,
    isLoopback: isLoopback(address),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      await Promise.race([Promise.all(replies), once(AbortSignal.timeout(GRACE_MS), 'abort')]);
      server.closeAllConnections();
      await closed;
    },
  };
}
