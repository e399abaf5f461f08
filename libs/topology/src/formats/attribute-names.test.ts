import { describe, expect, it } from 'vitest';
import { linksOf, read, readWith } from '../test-fixture/networks.js';

const NODES = '<node id="a"/><node id="b"/>';
const gml = (attributes: string) =>
  `graph [ node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" ${attributes} ] ]`;

describe.each([
  [
    'label',
    `<graphml><key id="d" for="edge" yfiles.type="edgegraphics"/><graph>${NODES}<edge source="a" target="b"><data key="d"><y:PolyLineEdge><y:EdgeLabel>40 ms</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>`,
  ],
  [
    'lag',
    `<graphml><key id="d" for="edge" attr.name="lag"/><graph>${NODES}<edge source="a" target="b"><data key="d">40</data></edge></graph></graphml>`,
  ],
  [
    'lag',
    `<graphml><key id="d" for="edge" attr.name="lag"><default>40</default></key><graph>${NODES}<edge source="a" target="b"/></graph></graphml>`,
  ],
  [
    'label',
    `<gexf><graph><nodes>${NODES}</nodes><edges><edge source="a" target="b" label="40 ms"/></edges></graph></gexf>`,
  ],
  ['lag', gml('lag 40')],
  ['lag', '{"nodes": ["a", "b"], "links": [{"source": "a", "target": "b", "lag": 40}]}'],
  ['label', 'graph { a -- b [label="40 ms"] }'],
  ['lag', 'from,to,lag\na,b,40'],
  ['lag', "a b {'lag': 40}"],
])('the unknown attribute %s, case %#', (name, text) => {
  it('is named in a note, with the key that reads it', async () => {
    const topology = await read(text);
    expect(linksOf(topology)).toEqual([{ ends: 'a-b' }]);
    expect(topology.notes).toEqual([
      expect.stringMatching(`^ignored the .* "${name}"; set topology.attributes`),
    ]);
  });

  it('is read or passed over as the user says', async () => {
    const asDelay = await readWith(text, { attributes: { [name.toUpperCase()]: 'delay_ms' } });
    expect([asDelay.links[0].delayMs, asDelay.notes]).toEqual([40, []]);
    expect((await readWith(text, { attributes: { [name]: 'ignore' } })).notes).toEqual([]);
  });
});

it.each([
  'id 3 key 0 graphics [ width 2 ] remark ""',
  'LinkSpeed "1" LinkSpeedUnits "G" LinkLabel "1 Gbps" LinkSpeedRaw 1e9',
  'weight 2 cost 2',
])('says nothing of %j, where nothing is lost', async (attributes) => {
  expect((await read(gml(attributes))).notes).toEqual([]);
});

it('names a list inside a GML edge, and only the first few of many names', async () => {
  expect((await read(gml('qos [ delay 5 ] b 1 c 1 d 1 e 1 f 1 g 1 h 1'))).notes[0]).toContain(
    '"qos", "b", "c", "d", "e", "f" and 2 more;',
  );
});

it("takes the first of two names for one property, unless the other is the user's choice", async () => {
  const text = gml('weight 2 cost 3');
  expect(await read(text)).toMatchObject({
    links: [{ weight: 2 }],
    notes: [expect.stringContaining('"cost"')],
  });
  expect((await readWith(text, { attributes: { cost: 'weight' } })).links[0].weight).toBe(3);
});

it('says which keys have no effect on a file, and refuses a meaning that it does not know', async () => {
  expect(
    (await readWith(gml(''), { attributes: { lga: 'delay' }, header: true, delimiter: 'tab' })).notes,
  ).toEqual([
    'topology.attributes has no effect on "lga" in this file',
    'topology.header has no effect on a file in the format gml',
    'topology.delimiter has no effect on a file in the format gml',
  ]);
  await expect(readWith('a b', { attributes: { lag: 'dealy' } })).rejects.toThrow(
    /^topology.attributes.lag: expected delay.* not "dealy"/,
  );
});
