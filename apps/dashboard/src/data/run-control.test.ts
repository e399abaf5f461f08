import { firstValueFrom, of } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { answering, refusing } from '../mocks/handlers.js';
import { mockServer, until } from '../test-fixture/mock-server.js';
import { RunControl } from './run-control.js';

const { msw, server } = mockServer();

/** A server whose clock moves a second with each view of a running run, and ends at three. */
function started(action) {
  const calls = [];
  const status = { phase: 'paused', nowMs: 0, outages: [] };
  msw.use(
    answering('start', ({ text }) => (calls.push(`start ${text}`), { run: text, text, setup: {} })),
    answering('cancel', ({ run }) => (calls.push(`cancel ${run}`), {})),
    answering('control', (order) => {
      calls.push(`${order.action} ${order.run}`);
      return Object.assign(status, { phase: order.action === 'play' ? 'running' : 'paused' });
    }),
    answering('view', ({ lane }) => {
      if (status.phase === 'running' && (status.nowMs += 1000) === 3000) status.phase = 'finished';
      return { ...status, lane, figures: null, router: null, trail: null };
    }),
  );
  const control = new RunControl(server, 0);
  const views = [];
  const subscription = control.view$.subscribe((view) => view && views.push(view));
  onTestFinished(() => subscription.unsubscribe());
  control.start(of('one'), () => ({ action }));
  return { control, calls, views };
}

describe('the control of a run', () => {
  it('asks for views until the run has finished', async () => {
    const { control, views } = started('play');
    await until(control.view$, (view) => view?.phase === 'finished');
    expect(views.map(({ nowMs }) => nowMs)).toEqual([1000, 2000, 3000]);
  });

  it('asks again, while paused, when the user looks elsewhere or gives an order', async () => {
    const { control } = started('pause');
    await until(control.view$, Boolean);
    control.lookAt({ lane: 2 });
    expect(await until(control.view$, (view) => view.lane === 2)).toMatchObject({ nowMs: 0 });
    control.send('control', { action: 'play' });
    expect(await until(control.view$, (view) => view.phase === 'finished')).toMatchObject({ lane: 2 });
  });

  it('frees the old run before it starts another, and orders nothing after a cancel', async () => {
    const { control, calls } = started('pause');
    control.start(of('two'), () => ({ action: 'pause' }));
    await until(control.state$, ({ handle }) => handle?.run === 'two');
    control.cancel();
    control.send('control', { action: 'play' });
    await vi.waitUntil(() => calls.includes('cancel two'), { timeout: 100_000 });
    expect(calls).toEqual(['start one', 'pause one', 'cancel one', 'start two', 'pause two', 'cancel two']);
  });

  it('tells of a refused order, and takes the next', async () => {
    const { control } = started('pause');
    msw.use(refusing('/api/fault', 400, { error: 'it has ended' }));
    control.send('fault', { target: 'router', index: 0, up: false });
    expect((await until(control.state$, ({ error }) => error)).error).toBe('it has ended');
    control.send('control', { action: 'play' });
    await until(control.view$, (view) => view?.phase === 'finished');
    expect((await firstValueFrom(control.state$)).error).toBeNull();
  });

  it('is ready again after the server has had no room', async () => {
    msw.use(refusing('/api/start', 429, { error: 'too many runs' }));
    const control = new RunControl(server, 0);
    control.start(of('one'), () => ({}));
    const state = await until(control.state$, ({ error, starting }) => error && !starting);
    expect(state).toMatchObject({ handle: null, error: 'too many runs' });
  });

  it('starts afresh if the server has forgotten its run', async () => {
    msw.use(refusing('/api/describe', 404, { error: 'gone' }));
    expect(await firstValueFrom(new RunControl(server).resume('old'))).toBeNull();
  });
});
