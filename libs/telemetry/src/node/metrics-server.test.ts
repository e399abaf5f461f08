import { once } from 'node:events';
import { get } from 'node:http';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { lastValueFrom, Subject, toArray } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MetricsFeed } from '../metrics-feed.js';
import { readStream } from '../read-stream.js';
import { serveMetrics } from './metrics-server.js';
import { writeNdjson } from './send-log.js';

const LABELS = { strategy: 'lce', seed: 1, point: {} };

async function served(options = {}, feed = new MetricsFeed()) {
  const server = await serveMetrics(feed, { port: 0, ...options });
  onTestFinished(() => (feed.end(), server.close()));
  async function ask(path, headers = {}) {
    const [response] = await once(get(server.url + path, { headers }), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { feed, server, ask };
}

/** One router, whose user has a hit in 2 ms and a miss in 6 ms during each of two seconds. */
function play(feed, labels = LABELS) {
  const events = new Subject();
  feed.watch(events, labels, { detail: true });
  const routers = [{ id: 'r0', role: 'gateway', capacity: { amount: 4, unit: 'objects' } }];
  events.next({
    type: 'description',
    routers,
    links: [],
    classes: ['web', 'idle'],
    counters: [],
    warmupMs: 0,
  });
  for (const n of [0, 1, 2]) {
    const asked = {
      type: 'request',
      router: 0,
      serviceClass: 0,
      issuedMs: 0,
      attempts: 1,
      timeouts: 0,
      satisfied: true,
      originHops: 2,
      sizeBytes: 1,
    };
    if (n > 0) events.next({ ...asked, endedMs: 2, source: 0, hops: 1, aggregated: false });
    if (n > 0) events.next({ ...asked, endedMs: 6, source: -1, hops: 2, aggregated: false });
    const levels = { storedObjects: 1, storeUsed: 1, pitEntryMs: 0, peakPitSize: 0, stateBits: 0 };
    events.next({
      type: 'snapshot',
      timeMs: 1000 * n,
      routers: [
        {
          up: true,
          hits: n,
          misses: n,
          interestsSent: n,
          nacksSent: 0,
          evictions: 0,
          counters: [],
          ...levels,
        },
      ],
      linkBytes: new Float64Array(),
      linkDrops: new Float64Array(),
      hostLinkDrops: 0,
      bytesByPurpose: [0, 0, 0],
      originRequests: [n, 0],
      distinctObjects: 1,
    });
  }
  return events;
}

describe('the stream', () => {
  it('gives each window with the totals so far, then the end', async () => {
    const { feed, server } = await served();
    const reading = lastValueFrom(readStream(`${server.url}/v1/events`).pipe(toArray()));
    play(feed).complete();
    feed.end();
    expect(await reading).toMatchObject([
      { type: 'connection' },
      { version: 1, type: 'started', run: 0, ...LABELS },
      { type: 'sample', window: { requests: 2, meanDelayMs: 4 }, total: { requests: 2 } },
      { type: 'sample', window: { requests: 2, endSeconds: 2 }, total: { requests: 4, hitRatio: 0.5 } },
      { type: 'ended', status: 'finished', total: { requests: 4 } },
      { type: 'end' },
    ]);
  });

  it('resumes after Last-Event-ID, and tells a reader that has it all to stop', async () => {
    const { feed, ask } = await served();
    play(feed).error(new Error('it broke'));
    feed.end();
    const idsIn = ({ body }) => body.match(/(?<=^id: ).*/gm);
    const ids = idsIn(await ask('/v1/events'));
    const rest = await ask('/v1/events', { 'Last-Event-ID': ids[2] });
    expect(idsIn(rest)).toEqual(ids.slice(3));
    expect(rest.body).toContain('"status":"failed","error":"it broke"');
    expect((await ask('/v1/events', { 'Last-Event-ID': ids[4] })).status).toBe(204);
  });

  it('queues nothing for a reader that has stalled, and tells it what it missed', async () => {
    const feed = new MetricsFeed(10_000);
    const lines = [];
    let resume;
    const reader = new Writable({
      highWaterMark: 1,
      write: (line, _, done) => (lines.push(JSON.parse(line)) === 1 ? (resume = done) : done()),
    });
    const written = writeNdjson(feed.log, reader);
    for (let run = 0; run < 5000; run++) feed.open(LABELS).end({ status: 'finished', total: null });
    feed.end();
    expect(reader.writableLength).toBeLessThan(100);
    expect(feed.runs).toHaveLength(64);
    resume();
    await written;
    expect(lines[1]).toEqual({ version: 1, type: 'gap', missed: 10_001 - (lines.length - 1) });
    expect(lines.at(-1).type).toBe('end');
  });

  it('lets go of a reader that has vanished', async () => {
    const feed = new MetricsFeed();
    const reader = new Writable({ write: () => undefined });
    const written = writeNdjson(feed.log, reader);
    reader.destroy(new Error('gone'));
    await written;
    expect(feed.log.grown$.observed).toBe(false);
  });
});

describe('/metrics', () => {
  it('has counters and gauges in base units, and no series for a mean over nothing', async () => {
    const { feed, ask } = await served();
    play(feed, { strategy: 'a"b', seed: 7, point: { 'cache.size': 4 } });
    const { body } = await ask('/metrics');
    const run = 'strategy="a\\"b",seed="7",point="cache.size=4"';
    expect(body.split('\n')).toEqual(
      expect.arrayContaining([
        '# TYPE icnlab_requests_total counter',
        `icnlab_requests_total{${run}} 4`,
        `icnlab_hit_ratio{${run}} 0.5`,
        `icnlab_window_mean_delay_seconds{${run}} 0.004`,
        `icnlab_class_requests_total{${run},class="idle"} 0`,
        `icnlab_router_occupancy_ratio{${run},router="r0",role="gateway"} 0.25`,
      ]),
    );
    expect(body).not.toMatch(/hit_ratio.*idle|NaN/);
  });

  it('drops the partial totals of a run that failed', async () => {
    const { feed, ask } = await served();
    play(feed).error(new Error('it broke'));
    const { body } = await ask('/metrics');
    expect(body).toContain('icnlab_runs_ended_total{status="failed"} 1');
    expect(body).not.toContain('hit_ratio');
  });
});

describe('the server', () => {
  it('listens on loopback, and answers only to its own names', async () => {
    const { server, ask } = await served({ allowHosts: ['Lab.test'] });
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const statusAs = async (Host) => (await ask('/metrics', { Host })).status;
    for (const host of ['localhost:1', '[::1]:1', 'lab.test']) expect(await statusAs(host)).toBe(200);
    for (const host of ['other.test', 'localhost.other.test', '127.0.0.1.other.test', 'localhost@other.test'])
      expect(await statusAs(host)).toBe(403);
  });

  it('lets only named origins read it', async () => {
    const { ask } = await served({ allowOrigins: ['http://localhost:3000/'] });
    expect((await ask('/metrics', { Origin: 'http://localhost:3000' })).headers).toMatchObject({
      'access-control-allow-origin': 'http://localhost:3000',
      'access-control-allow-headers': 'Last-Event-ID',
    });
    for (const Origin of ['http://localhost:3001', 'null'])
      expect((await ask('/metrics', { Origin })).status).toBe(403);
  });

  it('says why it cannot start', async () => {
    const { server, feed } = await served();
    await expect(serveMetrics(feed, { port: Number(new URL(server.url).port) })).rejects.toThrow('is in use');
    await expect(serveMetrics(feed, { port: 0, allowOrigins: ['*'] })).rejects.toThrow('is not an origin');
    await expect(serveMetrics(feed, { port: 0, host: '' })).rejects.toThrow('is empty');
  });
});
