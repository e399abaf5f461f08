import { Name, NO_NAME } from '@icnlab/naming';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeRequests, requestsOf, traced } from '../test-fixture/requests.js';
import { logLine, SAMPLES } from '../test-fixture/samples.js';
import { histogram, misfit } from '../test-fixture/statistics.js';

const timesOf = (content: string, section = {}) =>
  requestsOf(traced(content, section)).map(({ timeMs }) => timeMs);

describe('names', () => {
  test('ids that only look alike stay distinct, and each name leads back to its id', () => {
    const ids = '7 07 7.0 /7 /7/ //7 / /%37 /./7 /seg=7 /seg=07 /32=id/7 __proto__ /a/b /a%2Fb a/b'.split(
      ' ',
    );
    const { catalogue } = traced(ids.join('\n'));
    const names = ids.map((_, id) => Name.parse(catalogue.nameOf(id).toString()));
    expect(names.map((name) => catalogue.idOf(name))).toEqual(ids.map((_, id) => id));
    expect(names.map((_, id) => [catalogue.hashOf(id), catalogue.nameSizeBytes(id)])).toEqual(
      names.map((name) => [name.hash, name.valueSizeBytes]),
    );
    expect(catalogue.idOf(Name.parse('/a'))).toBe(NO_NAME);
  });

  test('a path is hierarchical, and a final segment makes it a chunk', () => {
    const { catalogue } = traced('/v/1/seg=1\n/v/1/seg=0\n/v/1\n');
    expect(catalogue.nameOf(0).equals(Name.parse('/v/1/seg=1'))).toBe(true);
    expect([0, 1, 2].map((id) => catalogue.chunkOf(id))).toEqual([1, 0, -1]);
    expect([0, 1, 2].map((id) => catalogue.nextChunk(id))).toEqual([NO_NAME, 0, NO_NAME]);
  });
});

describe('times', () => {
  test('start at 0, and can be sped up or replaced', () => {
    expect(timesOf(SAMPLES.csv)).toEqual([0, 1000, 3000]);
    expect(timesOf(SAMPLES.csv, { speed: 10 })).toEqual([0, 100, 300]);
    expect(timesOf(SAMPLES.csv, { rate: 5 })).toEqual([0, 100, 200]);
  });

  test('are 100 a second for each consumer if the trace has none', () => {
    expect(timesOf(SAMPLES.txt)).toEqual([0, 5, 10]);
    expect(traced(SAMPLES.txt).demand.classes[0].ratePerSecond).toBe(100);
    expect(() => traced(SAMPLES.txt, { speed: 2 })).toThrow('workload.speed: has no effect');
  });

  test('that share a whole second are spread over it, unless the trace names routers', () => {
    const coarse = 'time,name\n1,a\n1,b\n1,c\n1,d\n3,e\n3,f\n';
    expect(timesOf(coarse)).toEqual([0, 250, 500, 750, 2000, 2500]);
    expect(timesOf(coarse, { spread: false })).toEqual([0, 0, 0, 0, 2000, 2000]);
    expect(timesOf('time,router,name\n1,r1,a\n1,r2,a\n')).toEqual([0, 0]);
    expect(timesOf('time,router,name\n1,r1,a\n1,r2,a\n', { spread: true })).toEqual([0, 500]);
  });

  test('in a log may step back by ten minutes', () => {
    const log = (clock: string) => logLine('09:10:00', 'GET /quick') + logLine(clock, 'GET /slow');
    const workload = traced(log('09:00:00'), {}, ['r1']);
    expect(describeRequests(workload)).toEqual(['0 0 /slow 100', '600000 0 /quick 100']);
    expect(workload.notes).toContain('Sorted 1 request into place, logged up to 600 s late.');
    expect(() => traced(log('08:59:59'))).toThrow('trace:2: time runs backwards by 601 s');
  });

  test('out of order come back as a stable sort gives them', () => {
    const steps = fc.array(fc.nat(6), { minLength: 1, maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(steps, fc.constantFrom(0.3, 1, 7), (delays, speed) => {
        const times = delays.map((delay, index) => (index >> 1) + delay);
        const workload = traced(`time,name\n${times.map((time, id) => `${time},${id}`).join('\n')}`, {
          reorder: 6,
          speed,
        });
        const requests = requestsOf(workload);
        expect(requests.map(({ name }) => name)).toEqual(
          [...times.keys()].sort((a, b) => times[a] - times[b]),
        );
        expect(requests.at(-1)?.timeMs).toBe(workload.endMs);
      }),
      { seed: 1 },
    );
  });
});

describe('consumers', () => {
  const routers = ['a', 'b', 'c', 'd'];
  const rows = Array.from({ length: 2000 }, (_, index) => `10.0.${index % 1000},x`);
  const placed = (heading: string, consumers: string[]) =>
    requestsOf(traced(`${heading},name\n${rows.join('\n')}`, {}, consumers)).map(
      ({ consumer }) => consumers[consumer],
    );
  const imbalance = (places: string[]) =>
    misfit(
      histogram(
        places.map((id) => routers.indexOf(id)),
        4,
      ),
      [1, 1, 1, 1],
    );

  test('share clients evenly, and keep them whatever order they are listed in', () => {
    const places = placed('client', routers);
    expect(places.slice(1000)).toEqual(places.slice(0, 1000));
    expect(placed('client', routers.toReversed())).toEqual(places);
    expect(imbalance(places.slice(1000))).toBeLessThan(3.1);
  });

  test('share anonymous requests evenly, the same way each time', () => {
    expect(imbalance(placed('remark', routers))).toBeLessThan(3.1);
    expect(placed('remark', routers)).toEqual(placed('remark', routers));
  });
});

test('an object has its largest size, unless the scenario gives one', () => {
  const content = 'name,size\na,\na,10\na,30\na,0\nb,NA\n';
  const sizesOf = (section: object) => [0, 1].map((id) => traced(content, section).catalogue.sizeBytes(id));
  expect(sizesOf({})).toEqual([30, 10_000]);
  expect(sizesOf({ size: '1 KB' })).toEqual([1000, 1000]);
  expect(traced(content).notes.join()).toMatch(/10 KB for 1 object.*several sizes/);
});

test('a class column gives service classes, which the scenario describes', () => {
  const content = 'time,name,class\n0,a,web\n1,b,video\n2,c,video\n3,b,video\n';
  const { catalogue, demand } = traced(content, {
    classes: { video: { streaming: true, freshness: '1 s' } },
  });
  expect(catalogue.classes).toEqual([
    { name: 'web', streaming: false },
    { name: 'video', streaming: true },
  ]);
  expect([0, 1].map((id) => [catalogue.classOf(id), catalogue.freshnessMs(id)])).toEqual([
    [0, Infinity],
    [1, 1000],
  ]);
  // One request a second over two consumers, a quarter of them for the web.
  expect(demand.classes).toMatchObject([
    { ratePerSecond: 0.125, names: 1 },
    { ratePerSecond: 0.375, names: 2 },
  ]);
  expect(() => traced(content, { classes: { vidoe: {} } })).toThrow(
    /^workload.classes.vidoe: .*mean "video"/,
  );
});

describe('readings that would give plausible wrong figures', () => {
  const request = '- - [01/Jul/1995:00:00:01 -0400] "GET /a HTTP/1.0" 200 5';
  const clients = Array.from({ length: 20 }, (_, client) => `10.0.0.${client}`);
  const logOf = (hosts: string[]) => hosts.map((host) => `${host} ${request}\n`).join('');

  test.each(['www.example.org %', 'www.example.org:80 %', '%, 10.1.1.1'])(
    'the client of a log line that starts with "%s" is not the server or the proxy',
    (start) => {
      const hosts = clients.map((client) => start.replace('%', client));
      expect(requestsOf(traced(logOf(hosts)))).toEqual(requestsOf(traced(logOf(clients))));
    },
  );

  test('a trace of a single client is noted, since it leaves the other consumers idle', () => {
    expect(traced(logOf(['a', 'a'])).notes.join()).toContain('only one client');
    expect(traced(logOf(['a', 'b'])).notes.join()).not.toContain('only one client');
  });

  test.each([
    ['time,name\n0,a\n250,b\n500,a', {}, true],
    ['time,name\n0,a\n250,b\n500,a', { timeUnit: 's' }, false],
    ['time_s,name\n0,a\n250,b\n500,a', {}, false],
    ['time,name\n0,a\n1,b\n2,a', {}, false],
    ['time,name\n0,a\n250.5,b\n500,a', {}, false],
    ['time,name\n1700000000,a\n1700000250,b', {}, false],
  ])('whole times far apart may be ms: %j with %j', (content, section, doubted) => {
    expect(traced(content, section).notes.join().includes('250 s apart')).toBe(doubted);
  });
});
