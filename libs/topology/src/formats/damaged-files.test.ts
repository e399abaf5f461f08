import { InputError } from '@icnlab/input';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { drawNetwork, readTopology, TOPOLOGY_FORMATS, type ReadOptions } from '../index.js';
import { networkOf } from '../test-fixture/networks.js';
import { SAMPLES } from '../test-fixture/samples.js';

const LONG_WORD = 'w'.repeat(3000);
const MAX_MESSAGE_LENGTH = 1400;

const insert = fc.oneof(
  fc.string({ maxLength: 4 }),
  fc.constantFrom(...'\n"\'[]{}()<>,;|\t#-:=/\\ é'),
  fc.constantFrom('1e999', '-1', '__proto__', 'NaN', 'null', LONG_WORD),
);

/** A sample with a few edits, and perhaps without its end. */
const damaged = (sample: string) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(), fc.nat(12), insert), { maxLength: 3 }),
      fc.option(fc.nat(sample.length), { freq: 2 }),
    )
    .map(([edits, length]) =>
      edits.reduce(
        (text, [at, cut, put]) => {
          const start = at % (text.length + 1);
          return text.slice(0, start) + put + text.slice(start + cut);
        },
        sample.slice(0, length ?? undefined),
      ),
    );

/** Expects a usable topology with short notes, or a short error that names the file. Returns the error. */
async function outcomeOf(bytes: Uint8Array, options: Partial<ReadOptions> = {}) {
  const result = await readTopology(bytes, { file: 'map.txt', ...options }).catch(
    (error: InputError) => error,
  );
  if (result instanceof Error) {
    expect(result).toBeInstanceOf(InputError);
    expect(result.location.file).toBe('map.txt');
    expect(result.message.length).toBeLessThan(MAX_MESSAGE_LENGTH);
    return result;
  }
  const network = networkOf(result);
  expect(network.links.flatMap(Object.values).every((value) => value >= 0)).toBe(true);
  expect(drawNetwork(network)).not.toMatch(/="[^"]*NaN/);
  expect(result.notes.filter((note) => note.length >= MAX_MESSAGE_LENGTH)).toEqual([]);
  return undefined;
}

describe.each(TOPOLOGY_FORMATS)('%s', (format) => {
  it('gives a topology or an error with its line when damaged: detected or forced, plain or gzipped', async () => {
    const options = fc.record(
      {
        format: fc.oneof(fc.constant(format), fc.constantFrom(...TOPOLOGY_FORMATS)),
        header: fc.boolean(),
        attributes: fc.constantFrom({ label: 'delay' }, { 3: 'source', 1: 'weight' }),
      },
      { requiredKeys: [] },
    );
    const check = fc.asyncProperty(
      damaged(SAMPLES[format]),
      options,
      fc.nat(3),
      async (text, given, packing) => {
        const error = await outcomeOf(packing === 0 ? gzipSync(text) : Buffer.from(text), given);
        if (!error) return;
        expect(error.location.line).toBeGreaterThanOrEqual(1);
        expect(error.location.line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
      },
    );
    await fc.assert(check, { seed: 1, numRuns: 80 });
  });

  it('gives a topology or an error when bytes are changed or lost, plain or gzipped', async () => {
    const files = fc.constantFrom(Buffer.from(SAMPLES[format]), gzipSync(SAMPLES[format]));
    const check = fc.asyncProperty(files, fc.nat(), fc.nat(255), fc.nat(20), async (file, at, byte, lost) => {
      await outcomeOf(
        Uint8Array.from(file)
          .with(at % file.length, byte)
          .subarray(0, file.length - lost),
      );
    });
    await fc.assert(check, { seed: 1, numRuns: 15 });
  });
});

it.each([
  `[nodes]\na: _\n[${LONG_WORD}]\nx`,
  `<graphml><${LONG_WORD}>`,
  `<graphml ${LONG_WORD}="" ${LONG_WORD}=""/>`,
  `from,to,delay${'_'.repeat(3000)}\na,b,soon`,
  `from,to,${LONG_WORD}\na,b,1`,
  `graph { a ! ${LONG_WORD} }`,
])('shortens the text that it echoes, case %#', async (text) => {
  const said = await readTopology(Buffer.from(text), { file: 'a' }).then(
    ({ notes }) => notes.join(),
    ({ message }) => message,
  );
  expect(said).toContain('…');
  expect(said.length).toBeLessThan(300);
});
