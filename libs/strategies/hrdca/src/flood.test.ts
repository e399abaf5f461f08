import { Walk } from '@icnlab/testkit';
import { expect, test } from 'vitest';
import { catt } from './catt.js';
import { Flood } from './flood.js';
import { hrdca } from './hrdca.js';
import { nce } from './nce.js';
import { stateBitsAt, waitUntil, watch } from './test-fixture/walks.js';

test('a message is passed on again only if it came a shorter way, and an older one never', () => {
  const router = { id: 0, nowMs: 50, neighbours: [] };
  const flood = new Flood(router, undefined, 100);
  const hear = (timestampMs, part, hops, sender = 1) => flood.hear({ sender, timestampMs, part, hops });
  expect([hear(40, 0, 3), hear(40, 0, 3), hear(40, 0, 2), hear(40, 1, 3)]).toEqual([
    'new',
    'known',
    'shortcut',
    'new',
  ]);
  expect([hear(30, 0, 1), hear(45, 0, 3), hear(46, 0, 1, router.id)]).toEqual(['known', 'new', 'known']);
  router.nowMs = 150;
  expect(hear(0, 0, 1), 'a sender whose clock has restarted').toBe('new');
});

test.each([
  ['hrdca', hrdca, 'cap', { scopes: [2, 2, 2] }],
  ['nce', nce, 'holdings', {}],
  ['catt', catt, 'advertisement', {}],
])(
  '%s: long lists that meet at a hub arrive whole, through queues of one packet',
  (_, strategy, kind, params) => {
    const holders = ['a', 'b', 'c', 'd'];
    const walk = new Walk({
      strategy,
      params: { ...params, period: '100s' },
      links: `u-hub-top ${holders.map((holder) => `hub-${holder}`).join(' ')}`,
      consumers: holders,
      origins: ['top'],
      size: Object.fromEntries(holders.map((holder) => [holder, 10])),
      link: { bandwidthBps: 1e6, queuePackets: 1 },
    });
    const long = 'x'.repeat(998);
    for (const holder of holders) for (let i = 0; i < 10; i++) walk.request(holder, `/${holder}${i}${long}`);
    const sent = watch(walk, kind);
    waitUntil(walk, 101_000);
    expect(Math.max(...sent.map(({ sizeBytes }) => sizeBytes))).toBeLessThan(1300);
    expect(stateBitsAt(walk, 'u')).toBe(40 * (8 * 1004 + 64));
    expect(walk.counter('withheld')).toBe(0);
  },
);

test('advertisements that a link has no time for are given up, and requests still get through', () => {
  const walk = new Walk({
    strategy: catt,
    params: { period: '50ms' },
    links: 'u-top',
    consumers: ['u', 'top'],
    origins: ['top'],
    size: { top: 20 },
    link: { bandwidthBps: 1e6, queuePackets: 2 },
  });
  // The link is never quiet again, so the walk cannot wait for that.
  const { simulation } = walk;
  walk.requestTogether(...Array.from({ length: 20 }, (_, i) => ['top', `/${i}${'x'.repeat(1000)}`]));
  const outcomes = [];
  simulation.events$.subscribe((event) => event.type === 'request' && outcomes.push(event));
  simulation.advanceTo(simulation.nowMs + 1000);
  simulation.request(walk.routerId('u'), walk.nameId('/new'));
  simulation.advanceTo(simulation.nowMs + 50);
  expect(outcomes).toMatchObject([{ satisfied: true, timeouts: 0 }]);
  expect(walk.counter('withheld')).toBeGreaterThan(0);
});
