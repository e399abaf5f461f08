import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { showingProgress, withTraceProgress } from '../terminal/reading-progress.js';
import { folderWith, icnlab } from '../test-fixture/command.js';

const TABLE = 'time,method,url\n01/02/2024 12:00:00,GET,/a\n02/02/2024 12:00:00,POST,/b\n';

describe('icnlab trace', () => {
  it('names the keys that change a reading, and takes them in --set', async () => {
    const folder = folderWith({ 't.csv': TABLE });
    const asked = await icnlab('trace t.csv', folder);
    expect(asked.stderr).toContain('t.csv:2: "01/02/2024 12:00:00" could have the day or the month first');
    const told = await icnlab('trace t.csv --json --set dateOrder=day-first --set methods=all', folder);
    expect(JSON.parse(told.stdout)).toMatchObject({ requests: 2, durationMs: 86_400_000, notes: [] });
  });

  it('refuses a small file that unpacks to blank lines', async () => {
    const folder = folderWith({ 't.gz': gzipSync('\n'.repeat(2e6)) });
    const { code, stderr } = await icnlab('trace t.gz', folder);
    expect(code).toBe(2);
    expect(stderr).toContain('t.gz:1000001: found a million lines');
  });
});

it('icnlab run passes on what was left out of a trace', async () => {
  const folder = folderWith({
    't.csv': TABLE,
    's.yaml':
      'topology: { generator: tree }\nstrategies: [lce]\nworkload: { trace: t.csv, dateOrder: day-first }\n',
  });
  const { code, stderr } = await icnlab('run s.yaml', folder);
  expect(stderr).toMatch(/warning: Skipped 1 line .*"POST".*"methods: all"/);
  expect(code).toBe(0);
});

describe('the progress of reading a trace', () => {
  /** What is written while 10 MB are read, a tenth in each step. */
  function shown(stepMs: number, isTTY = false) {
    let [text, nowMs] = ['', 0];
    const read = (onProgress) => {
      for (let step = 1; step <= 10; step++) {
        nowMs += stepMs;
        onProgress(step * 1e6, 1e7);
      }
    };
    showingProgress(read, { isTTY, write: (more) => Boolean((text += more)) }, () => nowMs);
    return text;
  }

  it('is not shown for a short read', () => {
    expect(shown(40) + shown(40, true)).toBe('');
  });

  it('goes to a log ever less often', () => {
    expect(shown(1000)).toBe(
      [20, 40, 80].map((percent) => `Checking the trace: ${percent}% of 10.0 MB\n`).join(''),
    );
  });

  it('is drawn in place on a terminal, and taken away', ({ onTestFinished }) => {
    vi.stubEnv('TERM', 'xterm');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(shown(1000, true).split('\r').slice(-2)).toEqual([
      'Checking the trace: 100% of 10.0 MB\x1b[K',
      '\x1b[K',
    ]);
  });

  it('is asked of both readers that a run uses', async () => {
    const readers = { listTraceRouters: vi.fn(), openTraceWorkload: vi.fn() };
    const traces = await withTraceProgress({ read: vi.fn(), traces: async () => readers }).traces();
    traces.listTraceRouters({}, ['r1']);
    traces.openTraceWorkload({}, { consumers: [], routers: [] });
    for (const reader of Object.values(readers))
      expect(reader).toHaveBeenCalledWith({}, expect.anything(), expect.any(Function));
  });
});
