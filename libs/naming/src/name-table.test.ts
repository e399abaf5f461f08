import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Name, NameTable, NO_NAME } from './index.js';
import { anyName } from './test-fixture/arbitrary-names.js';

it('numbers names in order of first sight, and gives each back', () => {
  const table = new NameTable();
  const ids = new Map<string, number>();
  for (const name of fc.sample(anyName, { seed: 1, numRuns: 1000 })) {
    expect(table.idOf(name)).toBe(ids.get(`${name}`) ?? NO_NAME);
    if (!ids.has(`${name}`)) ids.set(`${name}`, ids.size);
    expect(table.intern(name)).toBe(ids.get(`${name}`));
  }
  expect(table.size).toBe(ids.size);
  for (const [uri, id] of ids) {
    const name = Name.parse(uri);
    const found = [table.idOf(name), `${table.nameOf(id)}`, table.hashOf(id), table.nameSizeBytes(id)];
    expect(found).toEqual([id, uri, name.hash, name.valueSizeBytes]);
  }
});

it('tells apart names with the same hash', () => {
  const names = ['/04f8qgb', '/0t7abvh'].map((uri) => Name.parse(uri));
  expect(names[0].hash).toBe(names[1].hash);
  const table = new NameTable();
  expect(names.map((name) => table.intern(name))).toEqual([0, 1]);
});

it('keeps the facts that a name first came with', () => {
  const table = new NameTable(['a', 'b'].map((name) => ({ name, streaming: false })));
  for (let i = 0; i < 40; i++) table.intern(Name.parse(`/${i}`));
  table.intern(Name.parse('/big'), { sizeBytes: 5e9, serviceClass: 1, freshnessMs: 0.5 });
  table.intern(Name.parse('/big'), { sizeBytes: 1 });
  table.intern(Name.parse('/last'));
  const factsOf = (id: number) => [table.sizeBytes(id), table.classOf(id), table.freshnessMs(id)];
  const defaults = [1000, 0, Infinity];
  expect([39, 40, 41].map(factsOf)).toEqual([defaults, [5e9, 1, 0.5], defaults]);
});

it('links chunks by their final segment component', () => {
  const table = new NameTable();
  const uris = ['/a/seg=256', '/a/seg=255', '/b/seg=257', '/a/seg=1/x', '/a/50=abc', '/'];
  const ids = uris.map((uri) => table.intern(Name.parse(uri)));
  expect(ids.map((id) => table.chunkOf(id))).toEqual([256, 255, 257, -1, -1, -1]);
  expect(ids.map((id) => table.nextChunk(id))).toEqual([NO_NAME, 0, NO_NAME, NO_NAME, NO_NAME, NO_NAME]);
});

it.each([{ sizeBytes: -1 }, { sizeBytes: 0.5 }, { serviceClass: 1 }, { freshnessMs: NaN }])(
  'refuses %o, and adds nothing',
  (facts) => {
    const table = new NameTable();
    expect(() => table.intern(Name.parse('/a'), facts)).toThrow(RangeError);
    expect(() => table.nameOf(0)).toThrow('no name has the id 0');
  },
);
