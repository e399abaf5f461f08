import { Name, NameTable } from '@icnlab/naming';
import { expect, test } from 'vitest';
import { hashRouter } from './hash-router.js';

const ROUTERS = [4, 7, 9];
const names = Array.from({ length: 3000 }, (_, index) => Name.parse(`/n/${index}`));

function routersOf(inOrder) {
  const catalogue = new NameTable();
  return inOrder.map((name) => hashRouter(catalogue, catalogue.intern(name), ROUTERS));
}

test('names are spread evenly over the given routers', () => {
  const chosen = routersOf(names);
  for (const router of ROUTERS) {
    expect(chosen.filter((other) => other === router).length / names.length).toBeCloseTo(1 / 3, 1);
  }
});

test('catalogues that number the names differently agree on the router', () => {
  expect(routersOf(names.toReversed())).toEqual(routersOf(names).toReversed());
});
