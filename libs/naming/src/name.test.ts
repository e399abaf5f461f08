import { AltUri } from '@ndn/naming-convention2';
import * as ndnts from '@ndn/packet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Component, Name, NameError } from './index.js';
import { anyName } from './test-fixture/arbitrary-names.js';

const SEEDED = { seed: 1, numRuns: 300 };
const DIGEST = 'ab'.repeat(32);

const toPeer = (name: Name) =>
  new ndnts.Name(name.components.map(({ type, value }) => new ndnts.Component(type, value)));

describe('the URI form', () => {
  it.each([
    ['/', '/'],
    ['', '/'],
    ['a/b/', '/a/b'],
    ['ndn:/a', '/a'],
    ['ndn://authority/a', '/a'],
    ['/8=a/32=b', '/a/32=b'],
    ['/a b/%2f/é/%41', '/a%20b/%2F/%C3%A9/A'],
    ['/.../..../.a', '/.../..../.a'],
    ['/50=%04/54=%01%00', '/seg=4/v=256'],
    ['/50=%00%04/50=...', '/50=%00%04/50=...'],
    ['/t=18446744073709551615', '/t=18446744073709551615'],
    [`/sha256digest=${DIGEST.toUpperCase()}`, `/sha256digest=${DIGEST}`],
  ])('reads "%s" as %s', (uri, canonical) => {
    expect(Name.parse(uri).toString()).toBe(canonical);
  });

  it('takes three periods off a component of periods', () => {
    expect(Name.parse('/.../.....').components.map(({ value }) => [...value])).toEqual([[], [0x2e, 0x2e]]);
  });

  it.each([
    ['/a//b', 'empty component'],
    ['//a', 'empty component'],
    ['/a/..', 'write "....."'],
    ['/100%', '%25'],
    ['/%4g', '%25'],
    ['/q=1', '%3D'],
    ['/seg=-1', 'whole number'],
    ['/seg=', 'whole number'],
    ['/v=18446744073709551616', 'below 2^64'],
    ['/0=a', '1 to 65535'],
    ['/65536=a', '1 to 65535'],
    ['/1=a', '32 bytes'],
    ['/params-sha256=ab', '64 hexadecimal'],
  ])('refuses %s', (uri, reason) => {
    expect(() => Name.parse(uri)).toThrow(NameError);
    expect(() => Name.parse(uri)).toThrow(reason);
  });

  it('reads back whatever it writes', () => {
    fc.assert(
      fc.property(anyName, (name) => Name.parse(name.toString()).equals(name)),
      SEEDED,
    );
  });
});

describe('beside NDNts', () => {
  it('each reads the URIs of the other, and sizes agree', () => {
    const property = fc.property(anyName, (name) => {
      const peer = toPeer(name);
      expect(Name.parse(peer.toString()).equals(name)).toBe(true);
      expect(name.valueSizeBytes).toBe(peer.value.length);
      // NDNts reads these numbers as doubles.
      if (!/=\d{16}/.test(name.toString())) expect(AltUri.parseName(name.toString()).equals(peer)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  it('writes typed components alike', () => {
    const uri = `/a%20b/v=70000/seg=4/off=0/seq=4294967296/params-sha256=${DIGEST}/sha256digest=${DIGEST}`;
    expect(AltUri.ofName(toPeer(Name.parse(uri)))).toBe(uri);
  });

  it('agrees on order, equality and prefixes', () => {
    const property = fc.property(anyName, anyName, anyName, (stem, x, y) => {
      const [a, b] = [stem.append(...x.components), stem.append(...y.components)];
      expect(a.compare(b)).toBe(Math.sign(toPeer(a).compare(toPeer(b))));
      expect(a.equals(b)).toBe(toPeer(a).equals(toPeer(b)));
      expect(a.isPrefixOf(b)).toBe(toPeer(a).isPrefixOf(toPeer(b)));
    });
    fc.assert(property, SEEDED);
  });
});

describe('a name', () => {
  it('sorts by type, then length, then bytes, with a prefix first', () => {
    const sorted = [
      '/',
      `/sha256digest=${DIGEST}`,
      '/a',
      '/a/z',
      '/b',
      '/aa',
      '/seg=9',
      '/seg=10',
      '/seg=256',
    ];
    const names = sorted.toReversed().map((uri) => Name.parse(uri));
    expect(names.sort((a, b) => a.compare(b)).map(String)).toEqual(sorted);
  });

  it('appends text as it is, and takes prefixes from either end', () => {
    const name = Name.parse('/a').append('seg=1/%', Component.version(2), Component.segment(3));
    expect(name.toString()).toBe('/a/seg%3D1%2F%25/v=2/seg=3');
    expect([name.prefix(1).toString(), name.prefix(-1).length]).toEqual(['/a', 3]);
  });

  it.each([-1, 0.5, 2 ** 53])('has no segment %d', (number) => {
    expect(() => Component.segment(number)).toThrow(NameError);
  });
});
