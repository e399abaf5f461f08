import { expect, it } from 'vitest';
import { endsOf, linksOf, read, readWith } from '../test-fixture/networks.js';
import { SAMPLES } from '../test-fixture/samples.js';

it.each([
  [SAMPLES.matrix, 'A-B A-C B-C'],
  ['name;A;B;C\nA;;1;\nB;1;;1\nC;;1;', 'A-B B-C'],
  ['  A B C\nA 0 1 0\nB 1 0 1\nC 0 1 0', 'A-B B-C'],
  ['A,B,C\n0,1,0\n1,0,1\n0,1,0', 'A-B B-C'],
  ['A 0 1 0\nB 0 0 1\nC 0 0 0', 'A-B B-C'],
  ['"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0', 'V1-V2 V2-V3'],
  [',0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0', '0-1 1-2'],
  ['0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00', '0-1 1-2'],
  ['My map,,,\n,C,A,B\na,0,0,1\nb,１,1,0\nc,n/a,0,1', 'A-B B-C'],
  ['3\n0 1 0\n1 0 1\n0 1 0', '0-1 1-2'],
])('reads %j as a matrix of three routers', async (text, ends) => {
  const topology = await read(text);
  expect([topology.format, topology.routers.length, topology.notes]).toEqual(['matrix', 3, []]);
  expect(linksOf(topology)).toEqual(ends.split(' ').map((pair) => ({ ends: pair })));
});

it('reads other numbers than 1 as weights, or as what the user says', async () => {
  const text = '0 5 inf\n5 0 1\ninf 1 0';
  expect(linksOf(await read(text))).toEqual([
    { ends: '0-1', weight: 5 },
    { ends: '1-2', weight: 1 },
  ]);
  const topology = await readWith(text, { attributes: { value: 'delay_ms' } });
  expect([topology.links.map(({ delayMs }) => delayMs), topology.notes]).toEqual([[5, 1], []]);
});

it('doubts a matrix with a number for every pair', async () => {
  const { notes } = await read('0 2 3 4\n2 0 5 6\n3 5 0 7\n4 6 7 0');
  expect(notes).toContainEqual(expect.stringContaining('every pair of routers is linked'));
});

it.each([
  ['0 1 1\n1 2 1\n2 0 1', '0-1 1-2 2-0'],
  ['0 1 5\n2 0 3\n1 2 0', '0-1 2-0 1-2'],
  [',0,1\n0,0,1\n1,1,2', '0-1 1-2'],
  ['a b\na c\nb c', 'a-b a-c b-c'],
])('leaves the square edge list %j as it is', async (text, ends) => {
  expect(endsOf(await read(text))).toBe(ends);
});

it.each([
  [',A,B,C\nA,0,1,1\nB,1,0,1', '3: the header announces 3 rows, but the file has 2'],
  [',A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1', '4: this row has 2 values, but the matrix has 3 rows'],
  [',A,B\nA,0,1\nB,1,0\nTotal,1,1', '4: unknown router "Total"'],
  [',A,B,C\nA,0,1,1\nB,1,0,#REF!\nC,1,1,0', '3: weight: "#REF!" is not a number'],
  [',1,2,3\n1,0,1,1\n2,1,0,1\n2,1,1,0', '4: this router has a row already'],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(`map.txt:${message}`);
});

it('refuses a table that is not square, if it is said to be a matrix', async () => {
  await expect(read('0 1\n1 0\n1 1\n0 0', 'map.txt', 'matrix')).rejects.toThrow(
    'map.txt:1: expected a matrix',
  );
});
