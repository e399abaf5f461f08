import { encodeName } from '@icnlab/packets';
import { Name } from '@icnlab/naming';
import { none } from '@icnlab/on-path';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { lab } from '../test-fixture/lab.js';

async function serving() {
  const top = mkdtempSync(join(tmpdir(), 'icnlab-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const directory = join(top, 'served');
  mkdirSync(join(directory, 'video'), { recursive: true });
  mkdirSync(join(top, 'served-not'));
  const files = {
    'served/video/clip': 'abcdefgh',
    'served/empty': '',
    'served/.hidden': 'no',
    secret: 'no',
    'served-not/secret': 'no',
  };
  for (const [path, content] of Object.entries(files)) writeFileSync(join(top, path), content);
  utimesSync(join(directory, 'video/clip'), 5, 5);
  const links = {
    alias: 'video/clip',
    out: '../secret',
    up: '..',
    sibling: '../served-not',
    shown: '.hidden',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(directory, path));
  const user = await (await lab({ strategy: none }, { origin: { directory, segmentBytes: 4 } })).client();
  async function get(name, more) {
    const reply = await user.ask(name, more);
    return reply.nack ?? `${reply.name} ${Buffer.from(reply.content)} ${reply.finalBlockId}`;
  }
  return { top, directory, user, get };
}

it('serves a file in segments, with or without its version', async () => {
  const { get, user, directory } = await serving();
  expect(await get('/video/clip/seg=1')).toBe('/video/clip/seg=1 efgh seg=1');
  expect(await get('/video/clip', { canBePrefix: true })).toBe('/video/clip/v=5000000/seg=0 abcd seg=1');
  expect(await get('/video/clip/v=5000000/seg=1')).toBe('/video/clip/v=5000000/seg=1 efgh seg=1');
  expect(await get('/alias/seg=0')).toBe('/alias/seg=0 abcd seg=1');
  expect(await get('/empty/seg=0')).toBe('/empty/seg=0  seg=0');
  expect(await get('/empty')).toBe('/empty  undefined');
  expect(await user.ask('/video/clip/32=metadata', { canBePrefix: true, mustBeFresh: true })).toMatchObject({
    name: '/video/clip/32=metadata/v=5000000/seg=0',
    content: encodeName(Name.parse('/video/clip/v=5000000')),
  });
  writeFileSync(join(directory, 'video/clip'), 'ABCDEFGH');
  for (const name of [
    '/video/clip/v=5000000/seg=1',
    '/video/clip/seg=2',
    '/video/clip',
    '/video/seg=0',
    '/missing/seg=0',
  ]) {
    expect(await get(name), name).toBe('no-route');
  }
});

it('serves nothing outside its directory, and nothing hidden', async () => {
  const { get, top } = await serving();
  const absolute = encodeURIComponent(join(top, 'secret'));
  const ways = [
    '...../secret',
    '..%2Fsecret',
    'video%2F..%2F..%2Fsecret',
    '..%5Csecret',
    absolute,
    'out',
    'up/secret',
  ];
  for (const path of [...ways, 'sibling/secret', '.hidden', 'shown', 'empty%00', '%FF', 'x'.repeat(5000)]) {
    expect(await get(`/${path}/seg=0`), path).toBe('no-route');
  }
});

it('refuses a directory that is not there', async () => {
  const { top } = await serving();
  await expect(lab({}, { origin: { directory: join(top, 'secret') } })).rejects.toThrow(/no such directory/);
});
