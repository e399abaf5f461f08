import { describe, expect, it } from 'vitest';
import { changedValues } from './changed-values.js';

describe('a comparison with released figures', () => {
  const released = { hops: 0.3, rows: [{ hits: 1, users: null }] };

  it('lets new keys pass at any depth', () => {
    const current = { hops: 0.3, jitter: 1, rows: [{ hits: 1, users: null, drops: 2 }] };
    expect(changedValues(released, current)).toEqual([]);
  });

  it.each([
    [{ hops: 0.1 + 0.2 }, 'hops was 0.3, and is 0.30000000000000004'],
    [{ hops: undefined }, 'hops is lost'],
    [{ rows: [{ hits: '1', users: null }] }, 'rows[0].hits was 1, and is "1"'],
    [{ rows: [{ hits: 1, users: {} }] }, 'rows[0].users was null, and is {}'],
    [{ rows: [...released.rows, {}] }, 'rows was a list of 1, and is a list of 2'],
  ])('names the change to %j', (change, line) => {
    expect(changedValues(released, { ...released, ...change })).toEqual([line]);
  });
});
