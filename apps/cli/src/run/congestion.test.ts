import { expect, it } from 'vitest';
import { Congestion } from './congestion.js';

function notesOf(runs, scenario = {}) {
  const congestion = new Congestion();
  for (const [load, dropped, atHosts] of runs) {
    const byLink = [
      { from: 'b', to: 'a', bitsPerSecond: 1, load: null, packetsDropped: 0 },
      { from: 'a', to: 'b', bitsPerSecond: 1, load, packetsDropped: dropped },
    ];
    const job = { scenario, strategy: 'lce', label: 'lce', params: {}, seed: 1, point: {} };
    congestion.add(job, { byLink, packetsDropped: dropped + atHosts });
  }
  return congestion.notes();
}

it.each([
  [[0.95, 0, 0], 'in the run (lce, seed 1), the link from a to b is congested, with traffic for 95%'],
  [[0.2, 3, 0], 'links dropped 3 packets, most from a to b'],
  [[0.2, 0, 2], 'the links of users and origins dropped 2 packets'],
])('says which link spoils a run with the load and drops %j', (run, note) => {
  expect(notesOf([run])).toEqual([expect.stringContaining(note)]);
});

it('warns once for a whole study', () => {
  const full = [1, 0, 0];
  expect(notesOf([full, [0.5, 0, 0], full])).toEqual([expect.stringContaining('in 2 runs, such as')]);
});

it('takes drops under scheduled faults as meant, but not a full link', () => {
  expect(notesOf([[0.5, 3, 1]], { faults: [{}] })).toEqual([]);
  expect(notesOf([[1, 3, 1]], { faults: [{}] })).toHaveLength(1);
});
