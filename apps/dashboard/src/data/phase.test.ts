import { expect, it } from 'vitest';
import { phaseOf } from './phase.js';

it.each([
  ['paused', 'open', 'running', 'paused'],
  ['finished', 'open', 'running', 'running'],
  ['finished', 'ended', 'finished', 'finished'],
  ['running', 'reconnecting', 'running', 'running'],
  ['running', 'lost', 'running', 'disconnected'],
  ['running', 'ended', 'failed', 'failed'],
  ['paused', 'ended', 'cancelled', 'cancelled'],
])(
  'a run last seen %s, whose stream is %s with its strategies %s, is %s',
  (phase, connection, status, shown) => {
    expect(phaseOf({ handle: {} }, { phase }, { connection, tracks: [{ status }] })).toBe(shown);
  },
);
