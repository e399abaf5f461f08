import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './decode-text.js';
import { InputError } from './input-error.js';

const TEXT = 'Zürich São-Paulo\nConceição Köln\n';
const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['utf-8', Buffer.from(TEXT)],
  ['utf-8', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['utf-8', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['utf-16le', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['utf-16le', Buffer.from(TEXT, 'utf16le')],
  ['utf-16be', utf16be(`\ufeff${TEXT}`)],
  ['utf-16be', utf16be(TEXT)],
  ['windows-1252', Buffer.from(TEXT, 'latin1')],
])('%s is recognised (%#)', (encoding, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding });
});

test('GBK is told from Latin-1', () => {
  expect(decodeText(Buffer.from('b1b1bea920c9cfbaa3', 'hex'))).toEqual({
    text: '北京 上海',
    encoding: 'gbk',
  });
});

test('Windows punctuation survives', () => {
  expect(decodeText(Buffer.from('80203593', 'hex')).text).toBe('€ 5“');
});

test('a given encoding overrides the guess, but not a byte-order mark', () => {
  expect(decodeText(Buffer.from('b1b1', 'hex'), { encoding: 'latin-1' }).text).toBe('±±');
  expect(decodeText(Buffer.from('\ufeffé'), { encoding: 'latin1' }).text).toBe('é');
});

test('what is not text is refused at its line', () => {
  const options = { file: 'a', encoding: 'utf-8' };
  expect(() => decodeText(Buffer.from('ok\nZü', 'latin1'), options)).toThrow('a:2: not valid utf-8');
  expect(() => decodeText(Buffer.from('ok\n\n\0\0'), options)).toThrow('a:3: expected text');
  expect(() => decodeText(Buffer.from('ok'), { encoding: 'morse' })).toThrow(
    'cannot read the encoding "morse"',
  );
});

test('a stray byte in UTF-8 is reported, and does not turn the file into Latin-1', () => {
  const bytes = Buffer.concat([Buffer.from(TEXT), Buffer.from('Liège', 'latin1')]);
  expect(() => decodeText(bytes, { file: 'a' })).toThrow('a:3: not valid utf-8');
});

test('damaged or cut-off text gives text, or an error with its file and line', () => {
  const saved = fc.constantFrom(
    Buffer.from(TEXT),
    Buffer.from(`\ufeff${TEXT}`),
    Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
    Buffer.from(TEXT, 'utf16le').swap16(),
    Buffer.from(TEXT, 'latin1'),
    Buffer.from('610d0ab1b1bea90d0ac9cfbaa3', 'hex'),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constant(0))), { maxLength: 3 });
  fc.assert(
    fc.property(saved, edits, fc.nat(80), (intact, changes, length) => {
      const bytes = Uint8Array.from(intact);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      let text;
      try {
        ({ text } = decodeText(bytes.subarray(0, length), { file: 'a' }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.location.file).toBe('a');
        if (!error.reason.includes('utf-32')) expect(error.location.line).toBeGreaterThan(0);
        return;
      }
      expect(text).not.toMatch(/[\r\0]/);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
