import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { formatReport, score } from './score.js';

const times = (count, status, statusReason) => Array(count).fill({ status, statusReason });

describe('the score', () => {
  it('counts kills and endless loops as caught, and all else as missed', () => {
    const results = [
      ...times(5, 'Killed'),
      ...times(4, 'Timeout', 'Hit limit reached (101/100)'),
      ...times(3, 'Survived'),
      ...times(2, 'NoCoverage'),
      ...times(1, 'Timeout'),
      ...times(1, 'RuntimeError', 'out of memory'),
      ...times(2, 'Ignored', 'by a comment'),
    ];
    expect(score(results)).toMatchObject({
      killed: 5,
      endless: 4,
      survived: 3,
      uncovered: 2,
      undecided: 4,
      percent: 50,
    });
  });

  it('passes at 85%, and is not rounded up to it', () => {
    expect(score([...times(17, 'Killed'), ...times(3, 'Survived')]).passes).toBe(true);
    expect(score([...times(8499, 'Killed'), ...times(1501, 'Survived')])).toMatchObject({
      percent: 84.9,
      passes: false,
    });
  });
});

it('the report gives the place and the change of each mutant that was missed', () => {
  const survivor = {
    status: 'Survived',
    fileName: join(ROOT, 'libs/a.ts'),
    location: { start: { line: 2, column: 5 }, end: { line: 3, column: 4 } },
    replacement: 'a || b',
  };
  const results = [survivor, { ...survivor, status: 'Killed' }];
  const report = formatReport({ name: 'a', seed: 7, total: 9, results }, () => '\nif (a &&\n  b) go();');
  expect(report).toMatch(
    /^libs\/a.ts:2:5 survived\n {2}- a && b\n {2}\+ a \|\| b\n\na: 2 of 9 mutants, seed 7\n/,
  );
  expect(report).toContain('Score: 1 of 2, 50.0%. That is below');
});
