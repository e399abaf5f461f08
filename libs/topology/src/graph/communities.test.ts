import { expect, it } from 'vitest';
import { generate, networkOf } from '../test-fixture/networks.js';

it('finds each clique of a ring of cliques', () => {
  const cliques = [0, 1, 2, 3, 4].map(
    (i) => `a${i}-b${i} a${i}-c${i} a${i}-d${i} b${i}-c${i} b${i}-d${i} c${i}-d${i}`,
  );
  const network = networkOf(`${cliques.join(' ')} a0-b1 a1-b2 a2-b3 a3-b4 a4-b0`);
  expect([...network.communities()]).toEqual(network.ids.map((id) => Number(id[1])));
});

it('comes near the best modularity of a ring, 1 − 2/√n', () => {
  const network = networkOf(generate('ring', { routers: 400 }));
  const of = network.communities();
  const inside = network.links.filter(({ a, b }) => of[a] === of[b]).length / 400;
  const byChance = [...new Set(of)].reduce(
    (sum, id) => sum + (of.filter((other) => other === id).length / 400) ** 2,
    0,
  );
  expect(inside - byChance).toBeGreaterThan(0.9 - 0.01);
});
