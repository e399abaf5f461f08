import { describe, expect, it } from 'vitest';
import { differences } from './differences.js';
import { digest, strategy, studyWith } from './test-fixture/directories.js';

const between = (there, here) => differences(studyWith(there), studyWith(here));
const sweeping = (point) => ({ points: [{ ...studyWith().points[0], point }] });

describe('what differs between two studies', () => {
  it.each([
    [
      { links: { delay: 1, loss: 0 } },
      { links: { delay: 2, loss: 0 } },
      'links.delay is 1 there, and 2 here',
    ],
    [{ links: { delay: 1 } }, {}, 'links.delay is 1 there, and not set here'],
    [{ origins: ['a'] }, { origins: ['b'] }, 'origins is ["a"] there, and ["b"] here'],
    [{ origins: 'one' }, { origins: { count: 2 } }, 'origins is one there, and {"count":2} here'],
    [{ origins: { count: 2 } }, { origins: 'one' }, 'origins is {"count":2} there, and one here'],
    [
      { cache: { split: { a: 1, b: 1 } } },
      { cache: { split: { b: 1, a: 1 } } },
      'cache.split is {"a":1,"b":1} there, and {"b":1,"a":1} here',
    ],
  ])('is the path of a key: %j and %j', (there, here, words) => {
    expect(between({ scenario: there, sizes: [1, 2] }, { scenario: here, sizes: [1, 2] })).toBe(words);
  });

  it('is cut after five keys', () => {
    const setTo = (value, names) => ({
      scenario: Object.fromEntries([...names].map((name) => [name, value])),
    });
    const five = [...'abcde'].map((name) => `${name} is 1 there, and 2 here`).join('; ');
    expect(between(setTo(1, 'abcde'), setTo(2, 'abcde'))).toBe(five);
    expect(between(setTo(1, 'abcdefg'), setTo(2, 'abcdefg'))).toBe(`${five}; and 2 more`);
  });

  it.each([
    ['topology', '/maps/net.txt has changed'],
    ['trace', '/logs/day.csv has changed'],
  ])('is the content of the %s', (input, words) => {
    const scenario = { topology: { file: '/maps/net.txt' }, workload: { trace: '/logs/day.csv' } };
    const inputs = { topology: digest('a'), trace: digest('b') };
    expect(between({ scenario, inputs }, { scenario, inputs: { ...inputs, [input]: digest('d') } })).toBe(
      words,
    );
  });

  it('is the strategy behind a label', () => {
    const builtIn = (id) => ({ strategies: [strategy('mine', { id })] });
    expect(between(builtIn('lce'), builtIn('lcd'))).toBe('mine is lce there, and lcd here');
  });

  it('is a parameter, found by its label and not by the order of strategies or parameters', () => {
    const there = { strategies: [strategy('a'), strategy('b')], params: [{ y: 1, x: 2, z: 3 }, { p: 1 }] };
    const here = { strategies: [strategy('b'), strategy('a')], params: [{ p: 2 }, { z: 3, x: 2, y: 1 }] };
    expect(between(there, here)).toBe('params.b.p is 1 there, and 2 here');
  });

  it('is the set of swept paths', () => {
    expect(between(sweeping({ b: 1, a: 1 }), sweeping({}))).toBe(
      'the sweep is over a, b there, and nothing here',
    );
  });

  it('is what the new one leaves out, if nothing else differs', () => {
    const there = { strategies: [strategy('lce'), strategy('lcd')], seeds: [1, 2, 3], sizes: [1, 2] };
    expect(between(there, { seeds: [3, 4], sizes: [2] })).toBe(
      'this one adds runs but leaves out its strategies lcd and its seeds 1, 2 and its points cache.size=1, ' +
        'which must stay for it to be extended',
    );
    expect(between({ seeds: [1] }, { seeds: [2] })).toContain('leaves out its seeds 1, which');
  });
});
