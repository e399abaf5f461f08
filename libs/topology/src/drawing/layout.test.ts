import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layoutNetwork, type Point } from '../index.js';
import { connectedGraphs, generate, networkOf, sketch } from '../test-fixture/networks.js';

const apart = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

it('gives every router its own place in the unit square, the same each time', () => {
  const check = fc.property(connectedGraphs, (topology) => {
    const points = layoutNetwork(networkOf(topology));
    expect(points.flatMap(({ x, y }) => [x, y]).every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(new Set(points.map(({ x, y }) => `${x} ${y}`)).size).toBe(topology.routers.length);
    expect(layoutNetwork(networkOf(topology))).toEqual(points);
  });
  fc.assert(check, { seed: 1, numRuns: 50 });
});

it('puts north up, and a router without coordinates between its neighbours', () => {
  const routers = [
    { id: 'a', latitude: 10, longitude: 0 },
    { id: 'b' },
    { id: 'c', latitude: -10, longitude: 10 },
  ];
  expect(layoutNetwork(networkOf({ ...sketch('a-b b-c'), routers }))).toEqual([
    { x: 0.25, y: 0 },
    { x: 0.5, y: 0.5 },
    { x: 0.75, y: 1 },
  ]);
});

it('hangs a tree from its origin', () => {
  const [root, left, right] = layoutNetwork(networkOf(generate('tree', { depth: 1 })));
  expect([root.x, left.y, root.y < left.y]).toEqual([(left.x + right.x) / 2, right.y, true]);
});

it.each([8, 34])('unfolds a grid of side %i whose file puts every router at one spot', (side) => {
  const grid = generate('grid', { rows: side, columns: side });
  const points = layoutNetwork(
    networkOf({ ...grid, routers: grid.routers.map(({ id }) => ({ id, x: 0, y: 0 })) }),
  );
  const diagonals = [
    apart(points[0], points[side * side - 1]),
    apart(points[side - 1], points[side * (side - 1)]),
  ];
  expect(Math.min(...diagonals)).toBeGreaterThan(0.9);
  expect(Math.max(...grid.links.map(({ a, b }) => apart(points[a], points[b])))).toBeLessThan(2 / side);
});
