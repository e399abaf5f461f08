import { lru, fifo } from '@icnlab/cache';
import { Walk } from '@icnlab/testkit';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as strategies from './index.js';

const FOLDER = new URL('../../../../../shared/conformance/', import.meta.url);
const read = (path) => readFileSync(new URL(path, FOLDER), 'utf8');
const rowsOf = (path) =>
  read(path)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/[\s,]+/));

describe.each(['tree', 'ring'])("Icarus's results on the %s", (name) => {
  if (!existsSync(FOLDER)) return test.skip('are not checked, since ../shared/conformance is absent');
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
    const trips = rowsOf(`${name}/requests.csv`)
      .slice(1)
      .map(([, router, uri]) => walk.request(router, uri));
    expect(trips).toHaveLength(Number(requests));
    expect(trips.filter(({ servedBy }) => servedBy !== 'origin')).toHaveLength(Number(hits));
    expect(trips.reduce((sum, { hops }) => sum + hops, 0) / trips.length).toBeCloseTo(Number(meanHops), 4);
  });
});
