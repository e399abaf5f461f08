import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Progress } from './progress.js';
import { table } from './table.js';

function progressOn(stream) {
  const state = { nowMs: 0, writes: [] };
  const write = (text) => state.writes.push(text);
  return { state, progress: new Progress('Simulating', 4, { ...stream, write }, () => state.nowMs) };
}

describe('progress', () => {
  it('is one line with the time left on a terminal, and is wiped', () => {
    vi.stubEnv('TERM', 'xterm');
    onTestFinished(() => vi.unstubAllEnvs());
    const { state, progress } = progressOn({ isTTY: true, columns: 80 });
    state.nowMs = 5000;
    progress.update(1);
    progress.clear();
    const bar = '█'.repeat(6) + '░'.repeat(18);
    expect(state.writes).toEqual([`\rSimulating ${bar} 25%, 1 of 4 runs, about 15 s left\x1b[K`, '\r\x1b[K']);
  });

  it('is a few plain lines in a log', () => {
    const { state, progress } = progressOn({});
    for (; state.nowMs < 60_000; state.nowMs += 100) progress.update(0, state.nowMs / 15_000);
    expect(state.writes).toHaveLength(6);
    for (const line of state.writes) expect(line).toMatch(/^Simulating: \d+%[ -~]*\n$/);
  });
});

describe('a table', () => {
  it('aligns wide characters, and spells out escapes', () => {
    const rows = [
      ['视频', '1'],
      ['\x1b[2J', '22'],
    ];
    expect(table(rows)).toEqual(['视频         1', '\\u001b[2J   22']);
  });
});
