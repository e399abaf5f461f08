import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { drawNetwork, topologyOf } from '../index.js';
import { generate, networkOf } from '../test-fixture/networks.js';

function parse(svg: string) {
  const found = { tags: [] as string[], texts: [] as string[] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => found.tags.push(name));
  parser.on('text', (text) => found.texts.push(text));
  parser.write(svg).close();
  return found;
}

it('shows each router, link and domain, with a legend', () => {
  const { tags, texts } = parse(drawNetwork(networkOf(generate('tree'))));
  expect(tags.filter((tag) => tag === 'path')).toHaveLength(30 + 2);
  expect(tags.filter((tag) => tag === 'title')).toHaveLength(31 + 1);
  expect(texts).toEqual(
    expect.arrayContaining([
      'lower-border (16)',
      'r0: core, gateway',
      '31 routers, 30 links, 2 edge domains',
    ]),
  );
});

it('keeps names as text', () => {
  const { tags, texts } = parse(drawNetwork(networkOf(topologyOf([['<script/>', '"&\u0001']]))));
  expect(tags).not.toContain('script');
  expect(texts).toEqual(expect.arrayContaining(['<script/>', '"&\ufffd']));
});
