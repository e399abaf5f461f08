import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lossesIn } from './compare-exports.js';
import { declarationsOf } from './declarations.js';
import { BREAKS, HARMLESS, MOVED } from './test-fixture/changes.js';

const OPTIONS = {
  strict: true,
  declaration: true,
  lib: ['lib.es2015.d.ts'],
  types: [],
  skipDefaultLibCheck: true,
};

describe('the comparison with released exports', () => {
  const changes = [...BREAKS, ...HARMLESS];
  let folder, losses;

  /** Writes one module for each change, and gives them as entry points that are named after the changes. */
  function write(version, textOf) {
    mkdirSync(join(folder, version));
    writeFileSync(join(folder, version, 'other.ts'), MOVED);
    return changes.map((change, index) => {
      const source = join(folder, version, `${index}.ts`);
      writeFileSync(source, `${textOf(change)}\nexport {};`);
      return { specifier: change[0], source };
    });
  }

  function lossesAgainst(text, entryPoints) {
    const record = join(folder, 'exports.d.ts');
    writeFileSync(record, text);
    const program = ts.createProgram([record, ...entryPoints.map(({ source }) => source)], OPTIONS);
    return lossesIn(program, record, entryPoints, ['Context', 'Facts']);
  }

  beforeAll(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'icnlab-')));
    const released = write('released', ([, text]) => text);
    const present = write('present', ([name, text, from, to]) => {
      expect(text, name).toContain(from);
      return text.replace(from, to);
    });
    losses = lossesAgainst(declarationsOf(released, OPTIONS), present);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const lossesOf = (name) =>
    losses.filter((line) => line.startsWith(`${name}: `)).map((line) => line.slice(name.length + 2));

  it.each(BREAKS)('reports %s', (name, _text, _from, _to, line) => {
    expect(lossesOf(name)).toContainEqual(expect.stringContaining(line));
  });

  it.each(HARMLESS)('allows %s', (name) => {
    expect(lossesOf(name)).toEqual([]);
  });

  it('reports an entry point that has gone', () => {
    const record = "declare const a: 1; declare namespace lib { export { a } } export { lib as 'lib/node' };";
    expect(lossesAgainst(record, [])).toEqual(['lib/node: a is lost']);
  });

  it('refuses a record with a name that does not resolve', () => {
    expect(() => lossesAgainst('export declare const a: Gone;', [])).toThrow("Cannot find name 'Gone'");
  });
});
