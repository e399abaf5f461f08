import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { ROOT } from '../setup.js';
import { blocksOf, findPages } from './pages.js';
import { preparePrograms, wrongOutputs } from './programs.js';

const FAULTY = `const sum: string = 1 + 1;
console.log(sum); // 2: a remark
console.log(sum); // 22
console.log(sum);
// 3
`;

const blocks = findPages()
  .flatMap(blocksOf)
  .filter(({ language, notRun }) => language === 'ts' && !notRun);

const folder = mkdtempSync(join(ROOT, '.scratch-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [faulty, ...programs] = preparePrograms([FAULTY, ...blocks.map(({ code }) => code)], folder);

it.for(blocks.map((block, index) => ({ ...block, ...programs[index] })))(
  'the program at $place compiles, runs and prints what it says',
  async ({ code, typeErrors, run }) => {
    expect(typeErrors()).toBe('');
    expect(wrongOutputs(code, await run())).toEqual([]);
  },
);

it('a wrong type and a wrong output are noticed', async () => {
  expect(faulty.typeErrors()).toContain('TS2322');
  expect(wrongOutputs(FAULTY, await faulty.run())).toEqual([
    { comment: '22', actual: '2' },
    { comment: '3', actual: '2' },
  ]);
});
