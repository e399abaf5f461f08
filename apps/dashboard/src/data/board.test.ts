import { lastValueFrom, tap } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { eventOf, refusing, streaming } from '../mocks/handlers.js';
import { ended, mockServer, sample } from '../test-fixture/mock-server.js';
import { boardOf } from './board.js';
import { isolatedIn, levelled, lineOf, standingsOf } from './standings.js';

const { msw, server } = mockServer();
const PATH = '/api/attach/1';
const END = { type: 'end' };

const follow = (onBoard = () => undefined) => lastValueFrom(boardOf(server.stream(PATH)).pipe(tap(onBoard)));
const timesOf = ({ readings }) => readings.map(({ window }) => window.endSeconds);

function boardAfter(...messages) {
  msw.use(streaming(PATH, () => [...messages, END].map((message, id) => eventOf(`a-${id}`, message))));
  return follow();
}

describe('a board', () => {
  it('shows a sample while the stream is still open', async () => {
    let release;
    const seen = new Promise((resolve) => (release = resolve));
    async function* pieces() {
      yield eventOf('a-1', sample(0, 1));
      await seen;
      yield eventOf('a-2', ended(0, { status: 'finished', total: { hitRatio: 0.5 } })) + eventOf('a-3', END);
    }
    msw.use(streaming(PATH, pieces));
    const board = await follow(({ tracks }) => tracks[0]?.status === 'running' && release());
    expect(board).toMatchObject({
      connection: 'ended',
      tracks: [{ status: 'finished', total: { hitRatio: 0.5 } }],
    });
  });

  it('reads events however they are cut, and passes over kinds that it does not know', async () => {
    const text = [sample(0, 1), { type: 'later' }, sample(0, 2), END].map((one, id) =>
      eventOf(`a-${id}`, one),
    );
    msw.use(streaming(PATH, () => text.join(':\n\n').match(/.{1,7}/gs)));
    expect((await follow()).tracks.map(timesOf)).toEqual([[1, 2]]);
  });

  it('takes a window once, though a server sends it again', async () => {
    const board = await boardAfter(sample(0, 1), sample(0, 2), sample(0, 1), sample(0, 2), sample(0, 3));
    expect(board.tracks.map(timesOf)).toEqual([[1, 2, 3]]);
  });

  it('resumes after the last whole event, through a network failure, with nothing twice', async () => {
    const replies = [
      [eventOf('a-1', sample(0, 1)), eventOf('a-2', sample(0, 2)).slice(0, 40)],
      null,
      [eventOf('a-2', sample(0, 2)), eventOf('a-3', END)],
    ];
    const [ids, states] = [[], []];
    msw.use(streaming(PATH, (id) => replies[ids.push(id) - 1]));
    const board = await follow(({ connection }) => states.at(-1) !== connection && states.push(connection));
    expect(ids).toEqual([null, 'a-1', 'a-1']);
    expect(states).toEqual(['connecting', 'open', 'reconnecting', 'open', 'ended']);
    expect(board.tracks.map(timesOf)).toEqual([[1, 2]]);
  });

  it('gives up on a server that stays away, and keeps what had come', async () => {
    let connections = 0;
    msw.use(streaming(PATH, () => (connections++ === 0 ? [eventOf('a-1', sample(0, 1))] : null)));
    const board = await follow();
    expect(board).toMatchObject({ connection: 'lost', error: expect.stringContaining('cannot be reached') });
    expect([connections, board.tracks.map(timesOf)]).toEqual([3, [[1]]]);
  });

  it("gives the server's reason for a refusal", async () => {
    msw.use(refusing(PATH, 502, { error: 'nobody is there' }));
    expect(await follow()).toMatchObject({ connection: 'lost', error: 'nobody is there' });
  });

  it.each([
    ['data: {"version":2,"type":"end"}\n\n', 'version 2'],
    ['data: <html>\n\n', 'other than JSON'],
  ])('refuses %j', async (text, reason) => {
    msw.use(streaming(PATH, () => [text]));
    expect((await follow()).error).toContain(reason);
  });

  it('counts what it missed, and breaks the line there', async () => {
    const [first, last] = [sample(0, 1, { hitRatio: 0.1 }), sample(0, 5, { hitRatio: 0.5 })];
    const board = await boardAfter(first, { type: 'gap', missed: 3 }, last);
    expect(board.missed).toBe(3);
    expect(lineOf(board.tracks[0], 'window', 'hitRatio', null)).toEqual([
      [1, 4, 5],
      [0.1, null, 0.5],
    ]);
  });

  it("does not mix a restarted server's runs with the old ones", async () => {
    const board = await boardAfter(sample(0, 9), { type: 'gap', missed: null }, sample(0, 1));
    expect(board.tracks.map(timesOf)).toEqual([[1]]);
  });

  it('has no total for a run that failed', async () => {
    const { tracks } = await boardAfter(sample(0, 1), ended(0, { status: 'failed', error: 'it threw' }));
    expect(tracks).toMatchObject([{ status: 'failed', error: 'it threw', total: null }]);
  });
});

it('a value between empty windows is marked, since no line shows it', () => {
  expect(isolatedIn([0, null, 1, undefined, 2, null, 3, undefined, null, 4])).toEqual([0, 6, 9]);
});

describe('standings', () => {
  const summary = (standings) =>
    standings.map(({ track, rank, difference }) => [track.strategy, rank, difference]);

  it('put the lowest delay first, share ranks, and leave a mean over nothing unranked', async () => {
    const { tracks } = await boardAfter(
      ...[null, 8, 5, 5].map((meanDelayMs, run) => sample(run, 1, { meanDelayMs })),
    );
    expect(summary(standingsOf(tracks, 'meanDelayMs', null, 's1'))).toEqual([
      ['s2', 1, -3],
      ['s3', 1, -3],
      ['s1', 3, null],
      ['s0', null, null],
    ]);
  });

  it('take differences only over the same time', async () => {
    const of = (hitRatio) => ({ hitRatio: 0, byClass: [{ class: 'video', hitRatio }] });
    const { tracks } = await boardAfter(
      sample(0, 1, of(0.25)),
      sample(1, 1, of(0.5)),
      sample(1, 2, of(0.75)),
    );
    expect(standingsOf(tracks, 'hitRatio', 'video', 's0')[0].difference).toBeNull();
    expect(standingsOf(levelled(tracks), 'hitRatio', 'video', 's0')[0].difference).toBe(0.25);
  });
});
