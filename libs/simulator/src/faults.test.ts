import { describe, expect, test } from 'vitest';
import { run } from './test-fixture/runs.js';

describe.each(['compiled', 'actors'])('%s', (runtime) => {
  test('a restarted router has an empty store', () => {
    const faults = [
      { atMs: 200, type: 'router', router: 0, up: false },
      { atMs: 300, type: 'router', router: 0, up: true },
    ];
    const { outcomes, metrics } = run({
      runtime,
      size: 5,
      faults,
      requests: [0, 100, 500, 600].map((timeMs) => [timeMs, 'a', '/x']),
    });
    expect(outcomes.map(({ source }) => source)).toEqual([-1, 0, 1, 0]);
    expect(metrics.evictionsPerSecond).toBe(0);
  });

  test('packets are lost until routes reconverge, and then take the detour', () => {
    const faults = [
      { atMs: 100, type: 'link', link: 0, up: false },
      { atMs: 9000, type: 'link', link: 0, up: true },
    ];
    const requests = [0, 150, 250, 9500].map((timeMs, i) => [timeMs, 'a', `/${i}`]);
    const { outcomes } = run({ runtime, links: 'a-c a-b-c', faults, requests });
    expect(outcomes.map(({ hops, timeouts, originHops }) => [hops, timeouts, originHops])).toEqual([
      [3, 0, 3],
      [4, 1, 3],
      [4, 0, 3],
      [3, 0, 3],
    ]);
  });

  test('users who are cut off get Nacks, and still hit what lies on their side', () => {
    const faults = [{ atMs: 100, type: 'router', router: 2, up: false }];
    const { outcomes, metrics } = run({
      runtime,
      size: 5,
      faults,
      requests: [
        [0, 'a', '/x'],
        [300, 'a', '/x'],
        [400, 'a', '/y'],
      ],
    });
    expect(outcomes.map(({ satisfied }) => satisfied)).toEqual([true, true, false]);
    expect(metrics).toMatchObject({ timeouts: 0, nacksSent: 4, failed: 1 });
    expect(metrics.byRouter.map(({ up }) => up)).toEqual([true, true, false]);
  });
});
