import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DECIDING } from './build-name.js';
import { findLibraries } from './projects.js';
import { ROOT } from './setup.js';

it('names a build by every library that the simulator rests on', () => {
  const libraries = new Map(findLibraries().map((library) => [library.manifest.name, library]));
  const needed = new Set(['@icnlab/simulator']);
  for (const name of needed) {
    const { dependencies = {} } = libraries.get(name).manifest;
    for (const other of Object.keys(dependencies)) if (libraries.has(other)) needed.add(other);
  }
  const folders = DECIDING.map((folder) => join(ROOT, folder));
  expect(needed).toContain('@icnlab/forwarding');
  expect([...needed].filter((name) => !folders.includes(libraries.get(name).folder))).toEqual([]);
});
