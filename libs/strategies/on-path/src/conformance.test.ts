// docs/agreement.md says how Icarus's figures were made.
import { lru, fifo } from '@icnlab/cache';
import { Walk } from '@icnlab/testkit';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as strategies from './index.js';

const FOLDER = new URL('test-fixture/icarus/', import.meta.url);

function read(path) {
  const bytes = readFileSync(new URL(path, FOLDER));
  return String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}

const rowsOf = (path) =>
  read(path)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/[\s,]+/));

describe.each(['tree', 'ring'])("Icarus's results on the %s", (name) => {
  const scenario = read(`${name}/scenario.yaml`);
  const listed = (key) => scenario.match(new RegExp(`${key}: \\[(.*)\\]`))![1].split(', ');

  test.each(rowsOf(`${name}/expected.tsv`).slice(1))('%s with %s', (id, policy, requests, hits, meanHops) => {
    const walk = new Walk({
      strategy: strategies[id],
      policy: { lru, fifo }[policy],
      links: rowsOf(`${name}/network.txt`)
        .map((ends) => ends.join('-'))
        .join(' '),
      consumers: listed('consumers'),
      origins: listed('origins'),
      size: Number(scenario.match(/size: (\d+)/)![1]),
    });
    const trips = rowsOf(`${name}/requests.csv.gz`)
      .slice(1)
      .map(([, router, uri]) => walk.request(router, uri));
    expect(trips).toHaveLength(Number(requests));
    expect(trips.filter(({ servedBy }) => servedBy !== 'origin')).toHaveLength(Number(hits));
    expect(trips.reduce((sum, { hops }) => sum + hops, 0) / trips.length).toBeCloseTo(Number(meanHops), 4);
  });
});
