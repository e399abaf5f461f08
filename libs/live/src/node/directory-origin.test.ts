import { encodeName } from '@icnlab/packets';
import { Name } from '@icnlab/naming';
import { lce, none } from '@icnlab/on-path';
import { mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { lab } from '../test-fixture/lab.js';

async function serving(strategy = none) {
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
  const network = await lab({ strategy }, { origin: { directory, segmentBytes: 4 } });
  const user = await network.client();
  const version = () => `v=${Math.round(statSync(join(directory, 'video/clip')).ctimeMs * 1000)}`;
  async function get(name, more) {
    const reply = await user.ask(name, more);
    return reply.nack ?? `${reply.name} ${Buffer.from(reply.content)} ${reply.finalBlockId}`;
  }
  return { top, directory, user, get, version };
}

it('serves a file in segments, with or without its version', async () => {
  const { get, user, version } = await serving();
  const v = version();
  expect(await get('/video/clip/seg=1')).toBe('/video/clip/seg=1 efgh seg=1');
  expect(await get('/video/clip', { canBePrefix: true })).toBe(`/video/clip/${v}/seg=0 abcd seg=1`);
  expect(await get(`/video/clip/${v}/seg=1`)).toBe(`/video/clip/${v}/seg=1 efgh seg=1`);
  expect(await get('/alias/seg=0')).toBe('/alias/seg=0 abcd seg=1');
  expect(await get('/empty/seg=0')).toBe('/empty/seg=0  seg=0');
  expect(await get('/empty')).toBe('/empty  undefined');
  expect(await user.ask('/video/clip/32=metadata', { canBePrefix: true, mustBeFresh: true })).toMatchObject({
    name: `/video/clip/32=metadata/${v}/seg=0`,
    content: encodeName(Name.parse(`/video/clip/${v}`)),
  });
  for (const name of [
    `/video/clip/seg=${10 ** 15 - 1}`,
    '/video/clip/seg=2',
    '/video/clip',
    '/video/seg=0',
    '/missing/seg=0',
  ]) {
    expect(await get(name), name).toBe('no-route');
  }
});

it('refuses an old version once the file has changed, even with its date kept, or has gone', async () => {
  const { get, directory, version } = await serving();
  const [clip, old] = [join(directory, 'video/clip'), version()];
  // The file system's clock ticks only every few milliseconds.
  while (version() === old) {
    writeFileSync(clip, 'ABCDEFGH');
    utimesSync(clip, 5, 5);
  }
  const name = `/video/clip/${version()}/seg=1`;
  expect([await get(`/video/clip/${old}/seg=1`), await get(name)]).toEqual([
    'no-route',
    `${name} EFGH seg=1`,
  ]);
  rmSync(clip);
  expect(await get(name)).toBe('no-route');
});

it('lets a consumer find the version when stores hold copies without one', async () => {
  const { get, user, version } = await serving(lce);
  const discover = async (name) => (await user.ask(name, { canBePrefix: true, mustBeFresh: true })).name;
  await get('/video/clip/seg=0');
  await get('/empty');
  expect(await discover('/video/clip')).toBe(`/video/clip/${version()}/seg=0`);
  expect(await discover('/empty')).toMatch(/^\/empty\/v=\d+\/seg=0$/);
  expect((await user.ask(`/video/clip/${version()}/seg=1`)).freshnessMs).toBe(10_000);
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
