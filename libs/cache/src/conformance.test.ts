import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { policies } from './index.js';
import { catalogueOf, storeOf } from './test-fixture/stores.js';

const SHARED = new URL('../../../../shared/', import.meta.url);
const TABLE = 'conformance/policies.tsv';
const isPresent = existsSync(new URL(TABLE, SHARED));

function rowsOf(path: string) {
  const lines = readFileSync(new URL(path, SHARED), 'utf8').trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/));
}

/** Each line is an id, or a time, an id and a size. */
function readTrace(file: string) {
  const ids = new Map<string, number>();
  const requests = rowsOf(`corpus/traces/${file}`).map(([only, id = only]) => {
    if (!ids.has(id)) ids.set(id, ids.size);
    return ids.get(id)!;
  });
  return { requests, catalogue: catalogueOf(ids.size) };
}

describe("libCacheSim's miss ratios", () => {
  if (!isPresent) {
    it.skip(`are not checked, since ../shared/${TABLE} is absent`);
    return;
  }
  const rows = rowsOf(TABLE).slice(1);
  const traces = new Map([...new Set(rows.map(([file]) => file))].map((file) => [file, readTrace(file)]));

  it.each(rows)('%s under %s with %s objects misses %s', (file, id, size, missRatio) => {
    const { requests, catalogue } = traces.get(file)!;
    const policy = policies.find((candidate) => candidate.id === id)!;
    const store = storeOf(policy, Number(size), { catalogue, future: requests });
    let misses = 0;
    for (const name of requests) {
      if (store.lookup(name, 0)) continue;
      misses++;
      store.insert(name, 0);
    }
    expect(Math.abs(misses / requests.length - Number(missRatio))).toBeLessThanOrEqual(0.0001);
  });
});
