import { InputError } from '@icnlab/input';
import { OperationalError } from '@icnlab/runs';
import type { Redis, RedisOptions } from 'ioredis';

/** Where Redis is. */
export interface RedisAddress {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
  /** Used if the URL has none. */
  readonly password?: string;
}

const CONNECT_MS = 10_000;
const SILENCE_MS = 20_000;
const PING_MS = 1000;

function parse({ url: text, password }: RedisAddress): {
  shown: string;
  options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
} {
  try {
    const url = new URL(text);
    // With a stray / ? or # in the password, part of it would be taken for the host, and be printed.
    const isPlain = /^(\/\d*)?$/.test(url.pathname) && !url.search && !url.hash;
    if (/^rediss?:$/.test(url.protocol) && url.hostname && isPlain) {
      const host = url.hostname.replace(/^\[|\]$/g, '');
      const port = Number(url.port || 6379);
      const options = {
        host,
        port,
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || password,
        tls: url.protocol === 'rediss:' ? (/^[\d.]+$|:/.test(host) ? {} : { servername: host }) : undefined,
      };
      return { shown: `${url.hostname}:${port}`, options };
    }
  } catch {
    // The error would quote the URL.
  }
  throw new InputError(
    'expected redis://[user:password@]host[:port][/database], with any / ? # or % in the password percent-encoded',
    { file: '--queue' },
  );
}

/**
 * A connection to Redis that is never made again, since a server that comes back may have lost the study. Once it
 * breaks or falls silent, everything that waits on it fails with one `OperationalError`.
 */
export class RedisLink {
  /** Its host and port, which is all of the URL that may be printed. */
  readonly shown: string;
  readonly redis: Redis;
  private readonly password: string | undefined;
  private readonly waiting = new Set<(error: OperationalError) => void>();
  private fatalError: OperationalError | undefined;
  private watch: NodeJS.Timeout | undefined;

  private constructor(Client: typeof Redis, address: RedisAddress) {
    const { shown, options } = parse(address);
    this.shown = shown;
    this.password = options.password;
    this.redis = new Client({
      ...options,
      lazyConnect: true,
      connectTimeout: CONNECT_MS,
      disconnectTimeout: 100,
      retryStrategy: null,
      maxRetriesPerRequest: null,
    });
    this.redis.on('error', (error) => this.fail(error));
    this.redis.on('end', () => this.fail(new Error('the connection was closed')));
  }

  static async open(address: RedisAddress): Promise<RedisLink> {
    const link = new RedisLink((await import('ioredis')).Redis, address);
    const deadline = setTimeout(() => link.fail(new Error('it does not answer')), CONNECT_MS);
    await link.guard(link.redis.connect()).finally(() => clearTimeout(deadline));
    link.keepWatch();
    return link;
  }

  get isLost(): boolean {
    return this.fatalError !== undefined;
  }

  /** The outcome of some work on Redis, which cannot outlast the connection. */
  guard<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.fatalError) reject(this.fatalError);
      this.waiting.add(reject);
      const refuse = (error: Error): void =>
        reject(
          this.fatalError ?? new OperationalError(`Redis at ${this.shown} failed: ${this.reasonOf(error)}`),
        );
      void work.then(resolve, refuse).finally(() => this.waiting.delete(reject));
    });
  }

  close(): void {
    this.fail(new Error('the connection was closed'));
  }

  /** Counts its own ticks and not the time, so that a process that was suspended does not blame the server. */
  private keepWatch(): void {
    let unanswered = 0;
    this.watch = setInterval(() => {
      if (unanswered++ === 0)
        this.redis.ping().then(
          () => (unanswered = 0),
          () => (unanswered = 0),
        );
      if (unanswered * PING_MS > SILENCE_MS) this.fail(new Error('it has stopped answering'));
    }, PING_MS);
  }

  private reasonOf(error: Error): string {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ECONNREFUSED') return 'nothing listens there';
    if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'no such host';
    if (/^(WRONGPASS|NOAUTH)/.test(message)) return 'the password is wrong or missing';
    return this.password ? message.replaceAll(this.password, '***') : message;
  }

  private fail(error: Error): void {
    if (this.fatalError) return;
    const verb = this.watch ? 'lost' : 'cannot reach';
    this.fatalError = new OperationalError(`${verb} Redis at ${this.shown}: ${this.reasonOf(error)}`);
    clearInterval(this.watch);
    this.redis.disconnect();
    this.redis.stream?.destroy();
    for (const reject of this.waiting) reject(this.fatalError);
  }
}
