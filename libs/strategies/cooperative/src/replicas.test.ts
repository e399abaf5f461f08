import { expect, test } from 'vitest';
import { Replicas } from './replicas.js';

test('sweeps forget the copies that went unannounced, and no other', () => {
  const replicas = new Replicas();
  const names = [...Array(5000).keys()];
  for (const name of names) {
    replicas.add(name, 7);
    if (replicas.isDueForSweep) replicas.sweep((listed) => listed === 3);
  }
  expect(replicas.of(3)).toEqual(new Set([7]));
  expect(names.filter((name) => replicas.of(name)).length).toBeLessThan(1024);
});
