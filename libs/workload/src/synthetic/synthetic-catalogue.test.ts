import { Name, NO_NAME } from '@icnlab/naming';
import { expect, test } from 'vitest';
import { synthetic } from '../test-fixture/requests.js';
import { moments } from '../test-fixture/statistics.js';

const { catalogue } = synthetic({
  classes: {
    video: { streaming: true, contents: 200, chunks: 70_000, freshness: '2 s' },
    web: { contents: 9e7, size: '1 KB' },
  },
});
const idOf = (uri: string) => catalogue.idOf(Name.parse(uri));

test.each([
  ...[0, 255, 256, 65_535, 65_536].map((chunk) => `/video/123/seg=${chunk}`),
  ...[1, 2, 3, 4, 5, 6, 7].flatMap((digits) => [`/web/${10 ** digits - 1}`, `/web/${10 ** digits}`]),
  ...[1, 8, 1024, 9e7].map((object) => `/web/${object}`),
])('the cheap facts about %s are those of its name', (uri) => {
  const name = Name.parse(uri);
  expect(catalogue.nameOf(idOf(uri)).toString()).toBe(uri);
  expect([catalogue.hashOf(idOf(uri)), catalogue.nameSizeBytes(idOf(uri))]).toEqual([
    name.hash,
    name.valueSizeBytes,
  ]);
});

test.each([
  '/',
  '/web',
  '/web/0',
  '/web/01',
  '/web/x',
  '/web/1/seg=0',
  '/video/1',
  '/video/201/seg=0',
  '/video/1/seg=70000',
  '/tv/1',
])('%s is not in the catalogue', (uri) => expect(idOf(uri)).toBe(NO_NAME));

test('a name has its class’s properties, and a chunk its successor', () => {
  const factsOf = (id: number) => [
    catalogue.classes[catalogue.classOf(id)],
    catalogue.sizeBytes(id),
    catalogue.freshnessMs(id),
    catalogue.chunkOf(id),
    catalogue.nextChunk(id),
  ];
  expect(factsOf(idOf('/video/2/seg=4'))).toEqual([
    { name: 'video', streaming: true },
    10_000,
    2000,
    4,
    idOf('/video/2/seg=5'),
  ]);
  expect(factsOf(idOf('/web/1'))).toEqual([{ name: 'web', streaming: false }, 1000, Infinity, -1, NO_NAME]);
  expect(catalogue.nextChunk(idOf('/video/2/seg=69999'))).toBe(NO_NAME);
});

// Medians: the mean for a uniform; mean / √(1 + v²) for a lognormal; 2^(1/a) · mean · (a − 1) / a for a Pareto of
// shape a, where v² = 1 / (a · (a − 2)), so that v = 1/√48 gives a = 8.
test.each([
  ['uniform', 0.5, 10_000],
  ['lognormal', 1, 10_000 / Math.SQRT2],
  ['pareto', 48 ** -0.5, 2 ** (1 / 8) * 8750],
])(
  '%s sizes have the given mean and variation, and never change',
  (sizeDistribution, sizeVariation, median) => {
    const sized = synthetic({ contents: 100_001, sizeDistribution, sizeVariation }).catalogue;
    const sizes = Array.from({ length: sized.size }, (_, id) => sized.sizeBytes(id));
    expect(moments(sizes).mean / 10_000).toBeCloseTo(1, 1.7);
    expect(moments(sizes).variation / sizeVariation).toBeCloseTo(1, 1);
    expect(sizes.toSorted((a, b) => a - b)[50_000] / median).toBeCloseTo(1, 1.5);
    expect([0, 65_536, 0].map((id) => sized.sizeBytes(id))).toEqual([sizes[0], sizes[65_536], sizes[0]]);
  },
);
