import { setupServer } from 'msw/node';
import { filter, firstValueFrom } from 'rxjs';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { Server } from '../data/server.js';
import { MOCK_ORIGIN } from '../mocks/handlers.js';

/** The page's way to a server that MSW stands in for, and MSW itself. */
export function mockServer() {
  const msw = setupServer();
  beforeAll(() => msw.listen({ onUnhandledRequest: 'error' }));
  afterEach(() => msw.resetHandlers());
  afterAll(() => msw.close());
  return { msw, server: new Server(MOCK_ORIGIN, { retryMs: 0, attempts: 3 }) };
}

export const until = (state$, test) => firstValueFrom(state$.pipe(filter(test)));

/** A sample of the window that ends at `second`, whose total is the same. */
export function sample(run, second, figures = {}) {
  const period = { startSeconds: second - 1, endSeconds: second, byClass: [], ...figures };
  return { type: 'sample', run, strategy: `s${run}`, seed: 1, point: {}, window: period, total: period };
}

export function ended(run, outcome) {
  return { type: 'ended', run, strategy: `s${run}`, seed: 1, point: {}, ...outcome };
}
