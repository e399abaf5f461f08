import { thisBuild } from '@icnlab/provenance/node';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { admit, refuseForeign } from './admission.js';
import { plannedIn } from './manifest.js';
import { Records } from './records.js';
import {
  digest,
  directoryWith,
  editRecord,
  emptyFolder,
  FAILURE,
  recordPath,
  strategy,
  studyWith,
  success,
} from './test-fixture/directories.js';

const countRecords = async (directory) => (await new Records(directory).keys()).size;

describe('a directory', () => {
  it('counts as empty with what systems and killed commands leave', async () => {
    const directory = emptyFolder();
    const litter = ['.DS_Store', 'Thumbs.db', 'desktop.ini', 'lost+found', '.gitkeep'];
    for (const name of [...litter, '.lock-ab-12-34-56', `.part-${crypto.randomUUID()}`])
      writeFileSync(join(directory, name), '');
    await expect(refuseForeign(directory)).resolves.toBeUndefined();
    writeFileSync(join(directory, 'thesis.tex'), '');
    await expect(refuseForeign(directory)).rejects.toThrow(`${directory}: holds "thesis.tex" but no results`);
  });

  it('is not foreign once it has a manifest, even with no run', async () => {
    await expect(refuseForeign(await directoryWith(studyWith(), () => undefined))).resolves.toBeUndefined();
  });

  it('is refused if it cannot be listed', async () => {
    const directory = join(emptyFolder(), 'gone');
    await expect(refuseForeign(directory)).rejects.toThrow(`${directory}: cannot be read: ENOENT`);
  });
});

describe('a study', () => {
  const STORED = studyWith({ seeds: [1, 2] });

  it.each([[[1, 2]], [[1, 2, 3]]])('with all the stored seeds, %j, brings its own title', async (seeds) => {
    const wanted = studyWith({ seeds, title: 'New' });
    expect(await admit(await directoryWith(STORED), wanted, false)).toEqual(wanted);
  });

  it('with only some of them leaves the directory as it is', async () => {
    const directory = await directoryWith(STORED, () => FAILURE);
    expect(await admit(directory, studyWith({ seeds: [2], title: 'New' }), false)).toEqual(STORED);
    expect(await countRecords(directory)).toBe(2);
  });

  it('that both adds and drops a seed is refused, even if no run has a result', async () => {
    const directory = await directoryWith(STORED, () => FAILURE);
    await expect(admit(directory, studyWith({ seeds: [2, 3] }), false)).rejects.toThrow(
      `${directory}: holds a different study`,
    );
  });
});

describe('a changed plug-in', () => {
  const withPlugin = (hexDigit, keys) =>
    studyWith({
      strategies: [
        strategy('lce'),
        strategy('mine', { plugin: { name: 'mine.ts', digest: digest(hexDigit) } }),
      ],
      seeds: [1, 2],
      ...keys,
    });

  it('is let in if it only failed or never ran, and its failures are dropped', async () => {
    const directory = await directoryWith(withPlugin('a'), ({ label, seed }) =>
      label === 'lce' ? success() : seed === 1 && FAILURE,
    );
    expect(await admit(directory, withPlugin('b'), false)).toEqual(withPlugin('b'));
    expect(await countRecords(directory)).toBe(2);
  });

  it('is refused if it has one result', async () => {
    const directory = await directoryWith(withPlugin('a'), ({ seed }) => (seed === 2 ? success() : FAILURE));
    await expect(admit(directory, withPlugin('b'), false)).rejects.toThrow('mine.ts has changed');
    expect(await countRecords(directory)).toBe(4);
  });

  it.each(['topology', 'trace'])('does not excuse a changed %s', async (input) => {
    const [stored, wanted] = ['a', 'b'].map((hexDigit) =>
      withPlugin(hexDigit, { inputs: { [input]: digest(hexDigit) } }),
    );
    await expect(admit(await directoryWith(stored, () => FAILURE), wanted, false)).rejects.toThrow(
      'a different study',
    );
  });
});

describe("other builds' study", () => {
  const builds = ['0.0.1', '0.0.2'];

  it('goes on only if versions may be mixed', async () => {
    const directory = await directoryWith(studyWith({ builds }));
    await expect(admit(directory, studyWith(), false)).rejects.toThrow(
      /icnlab-\w+: was run by icnlab 0.0.1 and 0.0.2, and this is .*--mix-versions/,
    );
    expect((await admit(directory, studyWith(), true)).builds).toEqual(builds);
  });

  it('is taken over if it has no result yet', async () => {
    const directory = await directoryWith(studyWith({ builds }), () => FAILURE);
    expect((await admit(directory, studyWith(), false)).builds).toEqual([thisBuild()]);
  });
});

describe('a lost manifest', () => {
  const STUDY = studyWith({ seeds: [1, 2] });
  async function withoutManifest(outcome) {
    const directory = await directoryWith(STUDY, () => outcome);
    rmSync(join(directory, 'study.json'));
    for (const planned of plannedIn(STUDY)) editRecord(recordPath(directory, planned), { build: '0.0.1' });
    return directory;
  }

  it('is not restored by a study that has only some of the runs', async () => {
    const directory = await withoutManifest(success());
    await expect(admit(directory, studyWith(), true)).rejects.toThrow(
      `${directory}: its study.json is missing or damaged`,
    );
  });

  it('gets back the builds that gave results', async () => {
    const directory = await withoutManifest(success());
    await expect(admit(directory, STUDY, false)).rejects.toThrow('was run by icnlab 0.0.1,');
    expect(await admit(directory, STUDY, true)).toEqual({ ...STUDY, builds: ['0.0.1'] });
    expect(await admit(await withoutManifest(FAILURE), STUDY, false)).toEqual(STUDY);
  });
});
