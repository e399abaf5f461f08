import { describe, expect, it } from 'vitest';
import { csvLine } from './csv.js';
import { summaryRows } from './tidy.js';

describe('csvLine', () => {
  it('quotes text, and leaves numbers and gaps for pandas and R to read as such', () => {
    expect(csvLine(['a,"b"', -1.5, null, true])).toBe('"a,""b""",-1.5,,TRUE\n');
  });

  it.each(['=1+1', '+1', '-1', '@A1', ' =1', '\tx', '＝1'])('keeps %j from being a formula', (text) => {
    expect(csvLine([text])).toBe(`"'${text}"\n`);
  });

  it('does so too where a spreadsheet splits at semicolons', () => {
    expect(csvLine(['a;=1'])).toBe(`"a;'=1"\n`);
  });
});

describe('summaryRows', () => {
  it("gives the ends of Student's interval, and of the paired difference", () => {
    const hops = { lce: [4, 5, 6], lcd: [3, 3, 3] };
    const runs = Object.entries(hops).flatMap(([strategy, values]) =>
      values.map((meanHops, seed) => ({ strategy, seed, point: {}, metrics: { meanHops } })),
    );
    const [lce, lcd] = summaryRows(runs, 'lce').filter(({ metric }) => metric === 'meanHops');
    // t(0.975, 2) = 4.303, and the standard deviation is 1.
    const margin = 4.303 / Math.sqrt(3);
    expect(lce).toMatchObject({
      mean: 5,
      low: expect.closeTo(5 - margin),
      high: expect.closeTo(5 + margin),
      difference: null,
    });
    expect(lcd).toMatchObject({
      difference: -2,
      differenceHigh: expect.closeTo(margin - 2),
      pairs: 3,
      withinNoise: true,
    });
  });
});
