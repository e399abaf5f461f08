import { describe, expect, it } from 'vitest';
import { MessageLog } from './message-log.js';

function readAll(log, id) {
  const messages = [];
  for (let entry = log.after(id); entry; entry = log.after(entry.id)) messages.push(JSON.parse(entry.json));
  return messages.map(({ n, missed, type }) => n ?? (type === 'gap' ? `missed ${missed}` : type));
}

/** Each message takes 30 characters. */
function logOf(count, limitChars) {
  const log = new MessageLog(limitChars);
  for (let n = 1; n <= count; n++) log.add({ type: 'x', n });
  return log;
}

describe('a message log', () => {
  it('goes on after any id', () => {
    const log = logOf(3);
    expect(readAll(log)).toEqual([1, 2, 3]);
    expect(readAll(log, log.after().id)).toEqual([2, 3]);
  });

  it('keeps only what fits, and says how much a reader has missed', () => {
    const log = logOf(2, 90);
    const { id } = log.after();
    for (let n = 3; n <= 9; n++) log.add({ type: 'x', n });
    expect(readAll(log, id)).toEqual(['missed 5', 7, 8, 9]);
    expect(readAll(log)).toEqual(['missed 6', 7, 8, 9]);
  });

  it("starts over for an id that is another log's, or nonsense", () => {
    for (const id of [logOf(1).after().id, 'x', '-1'])
      expect(readAll(logOf(2), id)).toEqual(['missed null', 1, 2]);
  });

  it('takes nothing after the end', () => {
    const log = logOf(1);
    log.add({ type: 'end' });
    log.add({ type: 'x', n: 2 });
    expect(readAll(log)).toEqual([1, 'end']);
  });

  it('writes no control character', () => {
    const log = new MessageLog();
    log.add({ type: '\n\u001b\u009b' });
    expect(log.after().json).toBe('{"version":1,"type":"\\n\\u001b\\u009b"}');
  });
});
