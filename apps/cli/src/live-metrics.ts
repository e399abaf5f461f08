import { InputError } from '@icnlab/input';
import type { MetricsFeed } from '@icnlab/telemetry';
import { firstValueFrom, fromEvent, merge, timer } from 'rxjs';
import type { ServeOptions } from './serve-options.js';
import { endOnBrokenPipe } from './terminal/broken-pipe.js';
import { warn } from './terminal/output.js';

const NEED_SERVE = {
  serveHost: '--serve-host',
  allowHost: '--allow-host',
  allowOrigin: '--allow-origin',
  linger: '--linger',
} as const;

/** A feed with the outlets that a command's options ask for. */
export interface LiveMetrics {
  readonly feed: MetricsFeed;
  /** Ends the feed, waits for `--linger` if told to, and closes the outlets. */
  close(options?: { readonly linger: boolean }): Promise<void>;
}

/** Whether the options ask for live metrics. */
export function wantsLiveMetrics({ serve, stream }: ServeOptions): boolean {
  return serve !== undefined || stream === true;
}

/** Starts `--serve` and `--stream`, if either was given. */
export async function openLiveMetrics(options: ServeOptions): Promise<LiveMetrics | undefined> {
  const { serve, serveHost: host, allowHost: allowHosts, allowOrigin: allowOrigins, linger = 0 } = options;
  const stray = Object.entries(NEED_SERVE).find(([key]) => key in options);
  if (stray && serve === undefined) throw new InputError('applies only with --serve', { file: stray[1] });
  if (!wantsLiveMetrics(options)) return undefined;

  const [{ MetricsFeed }, { serveMetrics, writeNdjson }] = await Promise.all([
    import('@icnlab/telemetry'),
    import('@icnlab/telemetry/node'),
  ]);
  const feed = new MetricsFeed();
  const port = serve === true ? undefined : serve;
  const server =
    serve === undefined ? undefined : await serveMetrics(feed, { port, host, allowHosts, allowOrigins });
  if (server) process.stderr.write(`Live metrics: ${server.url}/v1/events and ${server.url}/metrics\n`);
  if (server && !server.isLoopback) warn(['anyone who can reach that address can read the metrics']);
  // Work that is served or stored is not for the reader of the stream alone, and outlives it.
  if (options.stream && (server || 'out' in options)) process.stdout.off('error', endOnBrokenPipe);
  const written = options.stream ? writeNdjson(feed.log, process.stdout) : undefined;

  return {
    feed,
    async close(when) {
      feed.end();
      if (when?.linger && linger > 0)
        await firstValueFrom(merge(timer(linger * 1000), fromEvent(process, 'SIGINT')));
      await Promise.all([server?.close(), written]);
    },
  };
}
