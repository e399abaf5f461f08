import { expect, it } from 'vitest';
import { read, readWith } from '../test-fixture/networks.js';

const file = (heading: string, routers: string, links = 'A B') =>
  `router\n#${heading}\n${routers}\nlink\n${links}`;
const DEGREES = 'name\tcity\tlatitude\tlongitude';
const COASTS = file(
  DEGREES,
  'A\tEast\t40.0\t-74.0\nB\tWest\t34.0\t-118.0',
  '#x\ty\tcapacity(kbps)\tOSPF\nA\tB\t10000000 100',
);

/** From 40° N 74° W to 34° N 118° W is 3,924 km by the spherical law of cosines, at 200 km a millisecond. */
const COAST_TO_COAST_MS = expect.closeTo(19.62, 2);

it('takes the unit of bandwidths and the meaning of coordinates from the headings', async () => {
  const { links, notes } = await read(COASTS);
  expect(links).toEqual([{ a: 0, b: 1, bandwidthBps: 10e9, weight: 100, delayMs: COAST_TO_COAST_MS }]);
  expect(notes).toEqual([
    expect.stringContaining('set topology.attributes.bandwidth to bandwidth_bps'),
    expect.stringContaining('topology.delayFromCoordinates'),
  ]);
});

it('reads the same file as ns-3 does if the user says so', async () => {
  const options = { attributes: { bandwidth: 'bandwidth_bps' }, delayFromCoordinates: false };
  const { links, notes } = await readWith(COASTS, options);
  expect([links, notes]).toEqual([[{ a: 0, b: 1, bandwidthBps: 10e6, weight: 100 }], []]);
});

it.each([
  ['# from to bw (Mbps) metric delay [ms]\nA B 10 1 5', 10e6, 5],
  ['#x y capacity(kbps) OSPF Delay\nA B 1Mbps 1 50ms', 1e6, 50],
  ['# from to bandwidth metric delay\nA B 10 1 5', 10, 5000],
  ['A B 10 1 5\n#x y capacity(kbps)', 10, 5000],
])(
  "prefers a value's own unit to the heading's, and that to ns-3's: %j",
  async (links, bandwidthBps, delayMs) => {
    expect((await read(file(DEGREES, 'A NA 1.5 1\nB NA 2 2', links))).links).toMatchObject([
      { bandwidthBps, delayMs },
    ]);
  },
);

it.each([
  file(DEGREES, 'A NA 40.0 -74.0\nB NA 34.0 -118.0'),
  file(DEGREES, 'A East 40 -74\nB West 34 -118'),
  file('node Longitude Latitude', 'A -74.0 40.0\nB -118.0 34.0'),
])('sees degrees in %j', async (text) => {
  expect((await read(text)).links[0].delayMs).toEqual(COAST_TO_COAST_MS);
});

it.each([
  file('node city y x', 'A East 40.0 -74.0\nB West 34.0 -118.0'),
  file(DEGREES, 'A NA 20 20\nB NA 20 40'),
  file(DEGREES, 'A East 140.5 1\nB West 34.5 2'),
  file(DEGREES, 'A East 0 0\nB West 34.5 2'),
])('derives no delay from %j', async (text) => {
  const { links, notes } = await read(text);
  expect([links, notes]).toEqual([[{ a: 0, b: 1 }], []]);
});

it('takes positions as degrees without a heading if the user says so', async () => {
  const { links } = await readWith(file('', 'A NA 40 -74\nB NA 34 -118'), { delayFromCoordinates: true });
  expect(links[0].delayMs).toEqual(COAST_TO_COAST_MS);
});
