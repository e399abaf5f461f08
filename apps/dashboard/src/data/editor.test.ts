import { http, HttpResponse } from 'msw';
import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { answering, MOCK_ORIGIN, refusing } from '../mocks/handlers.js';
import { mockServer, until } from '../test-fixture/mock-server.js';
import { Editor } from './editor.js';

const { msw, server } = mockServer();
const draft = (text, problem = null) => ({
  text,
  values: {},
  problem,
  setup: problem ? null : {},
  portable: text,
});
const settled = (editor) => until(editor.state$, ({ pending }) => pending === 0);

function opened() {
  msw.use(
    answering('open', () => draft('base')),
    answering('edit', ({ text, changes: [{ path, value }] }) =>
      draft(`${text} ${path}=${value}`, value === 'bad' ? { error: 'no', key: path } : null),
    ),
  );
  const editor = new Editor(server);
  editor.open({ preset: 'scnp' });
  return editor;
}

describe('the editor', () => {
  it('builds each edit on the one before, and runs only after the last', async () => {
    const editor = opened();
    editor.set('a', '1');
    editor.set('b', ' ');
    expect(await lastValueFrom(editor.runnable$)).toBe('base a=1 b=null');
  });

  it('has nothing to run while the draft has a problem', async () => {
    const editor = opened();
    editor.set('cache.size', 'bad');
    expect(await lastValueFrom(editor.runnable$.pipe(toArray()))).toEqual([]);
    expect((await settled(editor)).draft.problem.key).toBe('cache.size');
  });

  it('reads a file in UTF-16', async () => {
    msw.use(answering('edit', ({ text }) => draft(text)));
    const editor = new Editor(server);
    editor.load('mine.yaml', Buffer.from('\ufefftitle: 缓存', 'utf16le'));
    expect((await settled(editor)).draft.text).toBe('title: 缓存');
  });

  it('sends a file byte for byte, and runs only once the scenario names it', async () => {
    const editor = opened();
    msw.use(answering('upload', ({ name, base64 }) => ({ path: `${name}:${base64}` })));
    editor.upload(new File([Uint8Array.of(0, 128, 255)], 'a.bin'), (value) => ({ path: 'trace', value }));
    expect(await lastValueFrom(editor.runnable$)).toBe('base trace=a.bin:AID/');
  });

  it('says what to do with a file that is too large to send', async () => {
    const editor = opened();
    editor.upload(new File([new Uint8Array(1_400_001)], 'a.bin'), (value) => ({ path: 'trace', value }));
    expect((await settled(editor)).error).toContain("put it in the dashboard's directory");
  });

  it.each([
    ['a refusal', refusing('/api/edit', 413, { error: 'too large' }), 'too large'],
    [
      'a network failure',
      http.post(`${MOCK_ORIGIN}/api/edit`, () => HttpResponse.error()),
      'cannot be reached',
    ],
    [
      "a proxy's page",
      http.post(`${MOCK_ORIGIN}/api/edit`, () => HttpResponse.html('<p>')),
      'makes no sense',
    ],
  ])('keeps the draft through %s, and goes on', async (_, handler, reason) => {
    const editor = opened();
    msw.use(handler);
    editor.set('a', '1');
    expect(await settled(editor)).toMatchObject({
      draft: { text: 'base' },
      error: expect.stringContaining(reason),
    });
    editor.open({ preset: 'scnp' });
    expect((await settled(editor)).error).toBeNull();
  });
});
