import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, icnlab } from '../test-fixture/command.js';

const FILES = {
  's.yaml': `
topology: { file: net.txt }
links: { default: { delay: 1 ms } }
consumers: [c]
origins: [a]
workload: { trace: requests.csv }
strategies: [lce, lcd]
sweep: { cache.size: [0, 1] }`,
  'net.txt': 'a b\nb c\n',
  'requests.csv': 'time,name\n0,/x\n1,/x\n',
};

describe('explain', () => {
  it('tells of a request hop by hop, the same from a scenario and from its stored run', async () => {
    const folder = folderWith(FILES);
    const choice = '--request 1 --strategy lcd --set cache.size=1';
    const { stdout, code } = await icnlab(`explain s.yaml ${choice}`, folder);
    expect(code).toBe(0);
    expect(stdout).toMatch(/ a +looks up the Interest from b: a hit$/m);
    expect(stdout).toMatch(/ b +strategy: has the first store below the hit\n.* b +stores a copy$/m);

    await icnlab('run s.yaml --workers 0 --out out', folder);
    rmSync(join(folder, 'net.txt'));
    const stored = JSON.parse((await icnlab(`explain out ${choice} --json`, folder)).stdout);
    expect(stored).toMatchObject({ strategy: 'lcd', seed: 1, point: { 'cache.size': 1 }, name: '/x' });
    const told = stdout.trimEnd().split('\n').slice(4);
    expect(stored.steps.map(({ text }) => text)).toEqual(told.map((line) => line.trim().split(/ {3,}/)[2]));

    const missing = await icnlab('explain out --request 1 --set cache.size=7', folder);
    expect(missing).toMatchObject({ code: 2, stderr: 'error: --set: this study has cache.size at 0, 1\n' });
  });
});
