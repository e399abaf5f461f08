import { Name } from '@icnlab/naming';
import { Random } from '@icnlab/random';
import { describe, expect, test } from 'vitest';
import { requestsOf, synthetic } from '../test-fixture/requests.js';
import { histogram, misfit, moments } from '../test-fixture/statistics.js';

const TWO_CLASSES = {
  classes: {
    video: { streaming: true, contents: 2000, chunks: 10, continue: 0.9, rate: 70 },
    web: { contents: 10_000, rate: 30 },
  },
};

/** A Poisson count lies within four standard deviations of its mean. */
function expectPoisson(count: number, mean: number) {
  expect(Math.abs(count - mean)).toBeLessThan(4 * Math.sqrt(mean));
}

describe('arrivals', () => {
  const workload = synthetic(TWO_CLASSES);
  const { catalogue } = workload;
  const requests = requestsOf(workload, 500_000);

  test('are in time order, and each consumer has its own Poisson stream of each class', () => {
    expect(requests.every(({ timeMs }, index) => timeMs >= (requests[index - 1]?.timeMs ?? 0))).toBe(true);
    for (const consumer of [0, 1]) {
      [70, 30].forEach((rate, serviceClass) => {
        const own = requests.filter(
          (r) => r.consumer === consumer && catalogue.classOf(r.name) === serviceClass,
        );
        expectPoisson(own.length, rate * 500);
        const gaps = own.map(({ timeMs }, index) => timeMs - (own[index - 1]?.timeMs ?? 0));
        const deciles = gaps.map((gap) => Math.floor(10 * -Math.expm1((-gap * rate) / 1000)));
        expect(misfit(histogram(deciles, 10), Array(10).fill(1))).toBeLessThan(3.1);
      });
    }
  });

  test('a session asks for the next chunk or the first of a video, so chunk c has a share of 0.9^c', () => {
    const names = requests
      .filter((r) => r.consumer === 1 && catalogue.classOf(r.name) === 0)
      .map((r) => r.name);
    expect(names.every((name, i) => catalogue.chunkOf(name) === 0 || name === names[i - 1] + 1)).toBe(true);
    const counts = histogram(
      names.map((name) => catalogue.chunkOf(name)),
      10,
    );
    counts.slice(1).forEach((count, before) => expect(count / counts[before]).toBeCloseTo(0.9, 1.3));
    const videos = names
      .filter((name) => catalogue.chunkOf(name) === 0 && name < 200)
      .map((name) => name / 10);
    expect(
      misfit(
        histogram(videos, 20),
        Array.from({ length: 20 }, (_, index) => 1 / (index + 1)),
      ),
    ).toBeLessThan(3.1);
  });

  test('repeat for a seed, and differ for another', () => {
    expect(requestsOf(workload, 1000)).toEqual(requestsOf(synthetic(TWO_CLASSES), 1000));
    expect(requestsOf(workload, 1000)).not.toEqual(
      requestsOf(synthetic(TWO_CLASSES, { random: Random.stream(2) }), 1000),
    );
  });

  test('keep their times and consumers when only popularity changes', () => {
    const arrivalsAt = (alpha: number) =>
      requestsOf(synthetic({ ...TWO_CLASSES, alpha }), 1000).map(({ timeMs, consumer }) => [
        timeMs,
        consumer,
      ]);
    expect(arrivalsAt(0.7)).toEqual(arrivalsAt(1.3));
  });

  test('never come from a class with no rate', () => {
    const quiet = synthetic({ classes: { off: { rate: 0 }, on: {} } });
    expect(new Set(requestsOf(quiet, 5000).map(({ name }) => quiet.catalogue.classOf(name)))).toEqual(
      new Set([1]),
    );
  });
});

test('the 75 most popular of 10,000 objects draw just over half of the requests at Zipf 1', () => {
  const { demand, catalogue } = synthetic(TWO_CLASSES);
  const shareOf = (uri: string) => demand.cumulativeShare!(catalogue.idOf(Name.parse(uri)));
  expect(shareOf('/web/74')).toBeLessThan(0.5);
  expect(shareOf('/web/75')).toBeGreaterThan(0.5);
  expect(shareOf('/video/1/seg=9')).toBe(shareOf('/video/1/seg=0'));
  expect(demand.classes[0]).toEqual({ ratePerSecond: 70, alpha: 1, names: 20_000 });
});

test('regions mix the common ranking with their own', () => {
  const context = { consumers: ['a', 'b', 'c', 'd'], regions: [5, 5, 2, -1] };
  const workload = synthetic({ contents: 40, regional: 0.75 }, context);
  const requests = requestsOf(workload, 100_000);
  [10, 10, 20, 30].forEach((favourite, consumer) => {
    const names = requests.filter((request) => request.consumer === consumer).map(({ name }) => name);
    const weights = Array.from(
      { length: 40 },
      (_, id) => 0.25 / (id + 1) + 0.75 / (((id - favourite + 40) % 40) + 1),
    );
    expect(misfit(histogram(names, 40), weights)).toBeLessThan(3.1);
  });
  expect(workload.demand.cumulativeShare).toBeUndefined();
  expect(synthetic({ regional: 1 }, { regions: [0, 0] }).notes.join()).toContain('one region');
});

describe('shot noise', () => {
  test('objects are born at a steady rate and requested for one lifetime', () => {
    const workload = synthetic({ contents: 50, alpha: 0, rate: 500, lifetime: '10 s' });
    const lives = new Map<number, { bornMs: number; lastMs: number }>();
    for (const { name, timeMs } of requestsOf(workload, 100_000)) {
      lives.set(name, { bornMs: lives.get(name)?.bornMs ?? timeMs, lastMs: timeMs });
    }
    expect(Math.max(...lives.keys())).toBeLessThan(workload.catalogue.size);
    const whole = [...lives.values()].filter(({ bornMs }) => bornMs >= 10_000 && bornMs < 90_000);
    expect(whole.length / 400).toBeCloseTo(1, 1.5);
    const spans = whole.map(({ bornMs, lastMs }) => lastMs - bornMs);
    expect(Math.max(...spans)).toBeLessThan(10_000);
    // Requests for an object are 50 ms apart, so as much is unseen at each end of its life.
    expect(moments(spans).mean / 9900).toBeCloseTo(1, 2);
    expect(new Set(whole.map(({ bornMs }) => Math.floor(bornMs / 2000) % 5)).size).toBe(5);
  });

  test('objects born during the run count toward the limit', () => {
    expect(() => synthetic({ contents: 1e7, lifetime: '1 s' })).toThrow(/^workload.lifetime: .*10\^8/);
  });
});

test('more chunks than ids are refused', () => {
  expect(() => synthetic({ contents: 1e8, chunks: 100 })).toThrow(/^workload.chunks: /);
});

describe('a flash crowd', () => {
  const crowd = { start: '10 s', duration: '5 s', rate: 1000, contents: 2, class: 'web', consumers: ['b'] };

  test('adds requests for new objects in its time and place, and leaves the others as they were', () => {
    const workload = synthetic({ ...TWO_CLASSES, flashCrowds: [crowd] });
    const all = requestsOf(workload, 20_000);
    const extra = all.filter(({ name }) => name >= 30_000);
    expectPoisson(extra.length, 5000);
    expect(extra.every(({ timeMs, consumer }) => timeMs >= 10_000 && timeMs < 15_000 && consumer === 1)).toBe(
      true,
    );
    expect(
      misfit(
        histogram(
          extra.map(({ name }) => name - 30_000),
          2,
        ),
        [1, 1 / 2],
      ),
    ).toBeLessThan(3.1);
    expect(workload.catalogue.nameOf(30_000).toString()).toBe('/web/10001');
    expect(all.filter(({ name }) => name < 30_000)).toEqual(requestsOf(synthetic(TWO_CLASSES), 20_000));
  });

  test('must be at consumers', () => {
    expect(() => synthetic({ ...TWO_CLASSES, flashCrowds: [crowd] }, { consumers: ['a'] })).toThrow(
      'workload.flashCrowds.0.consumers.0: unknown consumer "b"',
    );
  });
});
