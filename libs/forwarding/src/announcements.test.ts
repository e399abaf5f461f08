import { Name, NameTable } from '@icnlab/naming';
import { expect, test } from 'vitest';
import { Announcements, NO_ORIGIN } from './announcements.js';

function originsOf(prefixesBySite, names, salt = 1) {
  const catalogue = new NameTable();
  const sites = prefixesBySite.map((prefixes, router) => ({
    router,
    prefixes: prefixes?.map((uri) => Name.parse(uri)),
  }));
  const announcements = new Announcements(sites, catalogue, salt);
  return names.map((uri) => announcements.originOf(catalogue.intern(Name.parse(uri))));
}

test('the longest prefix wins, by whole components', () => {
  expect(originsOf([['/a'], ['/a/b', '/c']], ['/a/x', '/a/b/x', '/a/bb', '/c', '/d'])).toEqual([
    0,
    1,
    0,
    1,
    NO_ORIGIN,
  ]);
  expect(originsOf([undefined, ['/a']], ['/a/x', '/d'])).toEqual([1, 0]);
});

test('origins with one prefix get even shares, which change with the seed', () => {
  const names = Array.from({ length: 4000 }, (_, i) => `/n/${i}`);
  const origins = originsOf([undefined, undefined], names);
  expect(origins.filter((origin) => origin === 0).length / names.length).toBeCloseTo(0.5, 1);
  expect(originsOf([undefined, undefined], names, 2)).not.toEqual(origins);
});

test('a lone prefix covers only the names under it', () => {
  expect(originsOf([['/a']], ['/a/x', '/b'])).toEqual([0, NO_ORIGIN]);
  expect(originsOf([], ['/a/x'])).toEqual([NO_ORIGIN]);
});
