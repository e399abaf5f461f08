import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResults } from './stored-study.js';
import { removeTables, writeTables } from './table-files.js';
import { directoryWith, FAILURE, strategy, studyWith, success } from './test-fixture/directories.js';

async function tablesOf(study, outcomeOf) {
  const directory = await directoryWith(study, outcomeOf);
  const progress: number[][] = [];
  const isWritten = await writeTables(directory, await readResults(directory), (...counts) =>
    progress.push(counts),
  );
  const read = (name) => readFileSync(join(directory, name), 'utf8');
  return {
    directory,
    isWritten,
    progress,
    read,
    rows: (table) => JSON.parse(read(`${table}.json`)),
    list: () =>
      readdirSync(directory)
        .filter((name) => !['records', 'study.json'].includes(name))
        .sort(),
  };
}

/** Enough rows that a table is written in several pieces. */
const MANY_COUNTERS = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`c${index}`, index]));

describe('the tables', () => {
  it('have a header and a line for each row in CSV, and the same rows in JSON', async () => {
    const { read, rows, progress } = await tablesOf(studyWith({ seeds: [1, 2] }), ({ seed }) =>
      success({ counters: { pushes: 10 * seed } }),
    );
    expect(read('counters.csv')).toBe(
      '"cache.size","strategy","seed","counter","value"\n1,"lce",1,"pushes",10\n1,"lce",2,"pushes",20\n',
    );
    expect(rows('counters')).toEqual(
      [1, 2].map((seed) => ({ 'cache.size': 1, strategy: 'lce', seed, counter: 'pushes', value: 10 * seed })),
    );
    expect(progress).toEqual([
      [1, 2],
      [2, 2],
    ]);
  });

  it('lose and repeat no row of a long table', async () => {
    const { read, rows } = await tablesOf(studyWith(), () => success({ counters: MANY_COUNTERS }));
    const values = Object.values(MANY_COUNTERS);
    expect(rows('counters').map(({ value }) => value)).toEqual(values);
    expect(read('counters.csv').split('\n').slice(1, -1)).toEqual(
      values.map((value) => `1,"lce",1,"c${value}",${value}`),
    );
  });

  it('sum up each point apart, against the baseline, and leave out a failed run', async () => {
    const study = studyWith({
      strategies: [strategy('lcd'), strategy('lce')],
      baseline: 'lce',
      seeds: [1, 2],
      sizes: [10, 20],
    });
    const { isWritten, rows } = await tablesOf(study, ({ label, seed, point }) => {
      const size = point['cache.size'];
      if (size === 20 && seed === 1 && label === 'lcd') return FAILURE;
      return success({ cacheHits: size * seed + (label === 'lcd' ? 3 : 0) });
    });
    expect([isWritten, rows('runs').length]).toEqual([true, 7]);
    expect(rows('summary').filter(({ metric }) => metric === 'cacheHits')).toMatchObject([
      { 'cache.size': 10, strategy: 'lcd', seeds: 2, mean: 18, pairs: 2, difference: 3 },
      { 'cache.size': 10, strategy: 'lce', seeds: 2, mean: 15, difference: null },
      { 'cache.size': 20, strategy: 'lce', seeds: 2, mean: 30, difference: null },
      { 'cache.size': 20, strategy: 'lcd', seeds: 1, mean: 43, pairs: 1, difference: 3 },
    ]);
  });

  it('give the warnings that were stored with each run', async () => {
    const warning = { kind: 'full-link', key: 'links', message: 'a link is full' };
    const { rows } = await tablesOf(studyWith({ seeds: [1, 2] }), ({ seed }) => ({
      result: { ...success().result, warnings: seed === 2 ? [warning] : [] },
    }));
    expect(rows('warnings')).toEqual([{ 'cache.size': 1, strategy: 'lce', seed: 2, ...warning }]);
  });

  it('have no files if they have no rows, and can be removed', async () => {
    const { directory, list } = await tablesOf(studyWith());
    expect(list()).toEqual(['runs.csv', 'runs.json', 'summary.csv', 'summary.json']);
    await removeTables(directory);
    expect(list()).toEqual([]);
  });

  it('are not written, even in part, while a run is missing', async () => {
    const { isWritten, list } = await tablesOf(
      studyWith({ seeds: [1, 2] }),
      ({ seed }) => seed === 1 && success({ counters: MANY_COUNTERS }),
    );
    expect([isWritten, list()]).toEqual([false, []]);
  });
});
