import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pit } from './pit.js';

test('it behaves as a map from name and steering to an entry', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(3)), { maxLength: 200, size: 'max' }), (keys) => {
      const pit = new Pit({ nowMs: 0 });
      const model = new Map();
      for (const [name, steering] of keys) {
        const key = `${name} ${steering}`;
        const entry = pit.find(name, steering);
        expect(entry).toBe(model.get(key));
        if (entry === undefined) model.set(key, pit.add(name, steering));
        else {
          pit.remove(entry);
          model.delete(key);
        }
        expect(pit.size).toBe(model.size);
      }
      expect(new Set(pit.all())).toEqual(new Set(model.values()));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('it integrates its size over time', () => {
  const clock = { nowMs: 0 };
  const pit = new Pit(clock);
  const first = pit.add(1, 0);
  clock.nowMs = 10;
  pit.add(2, 0);
  clock.nowMs = 15;
  pit.remove(first);
  clock.nowMs = 20;
  expect([pit.entryMs, pit.peakSize]).toEqual([15 + 10, 2]);
});
