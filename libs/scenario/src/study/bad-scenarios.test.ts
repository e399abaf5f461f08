import { defineStrategy } from '@icnlab/forwarding';
import { InputError } from '@icnlab/input';
import { Registry } from '@icnlab/registry';
import { describe, expect, it } from 'vitest';
import { PRESETS } from '../presets/presets.js';
import { LINE, refusal, studyOf } from '../test-fixture/studies.js';
import fc from 'fast-check';

describe('a bad scenario is refused with its file, line and key', () => {
  it.each([
    ['cahce: { size: 3 }', '4:1: cahce: unknown key "cahce"; did you mean "cache"?'],
    ['cache:\n  sise: 3', '5:3: cache.sise: unknown key "sise"; did you mean "size"?'],
    ['strategies:\n  - lce\n  - scpn', '6:5: strategies.1: unknown strategy "scpn"; did you mean "scnp"?'],
    ['cache:\n  size: -1', '5:3: cache.size: must not be negative, but is -1'],
    ['cache: { size: -1 MB }', '4:10: cache.size: must not be negative'],
    ['cache: { size: 2.5 }', '4:10: cache.size: expected a whole number of objects'],
    ['cache: { size: 10k }', '4:10: cache.size: expected a number of objects, or a size such as'],
    ['cache: { size: "1,000" }', '4:10: cache.size: "1,000" is ambiguous'],
    ['cache:\n  size:', '5:3: cache.size: has no value'],
    ['cache: { size:3 }', '4:10: cache.size:3: write "size: 3"'],
    ['cache: { size: 1, budget: 9 }', '4:19: cache.budget: cannot stand beside "size"'],
    ['cache: { policy: lur }', '4:10: cache.policy: unknown policy "lur"; did you mean "lru"?'],
    ['cache: { policy: belady }', '4:10: cache.policy: belady reads the future'],
    ['cache: { params: { lru: { x: 1 } } }', '4:27: cache.params.lru.x: unknown key "x"'],
    ['cache: { routers: [r7] }', '4:20: cache.routers.0: unknown router "r7"'],
    ['cache: { split: { contnet: 1 } }', '4:19: cache.split.contnet: unknown class "contnet"; did you mean'],
    ['cache: { allocation: { edge: 0 } }', '4:10: cache.allocation: gives no router of this network a share'],
    ['consumers: [r2, r11]', '4:17: consumers.1: unknown router "r11"; did you mean "r1"?'],
    ['consumers: { count: 9 }', '4:14: consumers.count: cannot choose 9'],
    ['consumers: { cuont: 1 }', '4:14: consumers.cuont: unknown key "cuont"; did you mean "count"?'],
    ['roles: { r1: cor }', '4:10: roles.r1: unknown role "cor"; did you mean "core"?'],
    ['roles:\n  10.0.0.1: core', '5:3: roles.10.0.0.1: unknown router'],
    ['origins: [{ router: r0, prefixes: [/a] }]', '4:1: origins: no origin serves "/content/1"'],
    ['params: { scnp: { pul: copy } }', '4:19: params.scnp.pul: unknown key "pul"; did you mean "pull"?'],
    ['params: { scpn: {} }', '4:11: params.scpn: unknown strategy "scpn"; did you mean "scnp"?'],
    [
      'strategies: [scnp]\nparams: { scnp: { pull: cpy } }',
      '5:19: params.scnp.pull: unknown value "cpy"; did',
    ],
    ['strategies: [lce, lce]', '4:19: strategies.1: "lce" is listed twice'],
    ['strategies: [{ strategy: lce, label: lcd }]', '4:31: strategies.0.label: "lcd" is the id of another'],
    [
      'strategies:\n- strategy: ca\n  label: x\n  params: { sensing: [r8] }',
      '7:13: params.x.sensing: unknown router',
    ],
    ['strategies: [lce, lcd]\nbaseline: edge', '5:1: baseline: unknown strategy "edge"'],
    ['faults: [{ at: 0, link: [r0, r2] }]', '4:19: faults.0.link: "r0" has no link to "r2", but to "r1"'],
    ['faults: [{ at: 2, until: 1, router: r1 }]', '4:19: faults.0.until: must be later than "at"'],
    ['faults:\n- { at: 0, until: 5, router: r1 }\n- { at: 1, router: r1 }', '6:3: faults.1: begins before'],
    ['warmup: 1 s', '4:1: warmup: the warm-up must end before the run does'],
    ['sampleInterval: 1 ns', '4:1: sampleInterval: makes more than 100,000 windows'],
    ['version: 2', '4:1: version: expected 1, not 2'],
    ['extends: ca-tre', '4:1: extends: unknown preset "ca-tre"; did you mean "ca-tree"?'],
    ['duration: 2 s', '4:1: duration: already given on line 3'],
    ['cache:\n\tsize: 1', '5:1: indent with spaces, not tabs'],
    ['---\nseed: 2', '4:1: a second document starts here'],
    ['sweep: { cache.sise: [1] }', '4:23: cache.sise: unknown key "sise"; did you mean "size"?'],
    ['sweep:\n  cache.size:\n    - 1\n    - -2', '7:7: cache.size: must not be negative'],
    ['sweep: { cache.size: 1 }', '4:10: sweep.cache.size: expected a list of values'],
    ['sweep: { seed: [1, 2] }', '4:10: sweep.seed: cannot be swept; "runs" sets the number of seeds'],
    ['runs: 50001\nstrategies: [lce, lcd]', '4:1: runs: this makes 100,002 runs; the limit is 100,000'],
  ])('%j', async (lines, message) => {
    expect(await refusal(LINE + lines)).toContain(`s.yaml:${message}`);
  });

  it.each([
    ['', 's.yaml:1:1: this file is empty'],
    ['r0 r1\nr1 r2', 's.yaml:1:1: this is not a scenario'],
    ['```yaml\nseed: 1\n```', 's.yaml:1: remove the ``` lines'],
    ['{\n  // why\n}', 's.yaml:2: start a comment with #'],
    ['duration: 1', 's.yaml:1:1: topology: is missing'],
    ['topology: { fiel: a }', 's.yaml:1:13: topology.fiel: unknown key "fiel"; did you mean "file"?'],
    [
      'topology: { generator: tre }',
      's.yaml:1:13: topology.generator: unknown generator "tre"; did you mean',
    ],
    [
      'topology: { generator: tree, dept: 1 }',
      's.yaml:1:30: topology.dept: unknown key "dept"; did you mean',
    ],
    ['topology: { file: absent.txt }', 's.yaml:1:13: topology.file: absent.txt: no such file'],
    [
      '{\n\t"topology": {"generator": "ring"},\n\t"runs": 0\n}',
      's.yaml:3:2: runs: must be at least 1, but is 0',
    ],
  ])('%j', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });

  it('names the user who is cut off from the origin', async () => {
    const text = 'topology: { file: n }\norigins: [a]\nconsumers:\n  - c\n  - y\n';
    expect(await refusal(text, { n: 'a b\nb c\nx y\n' })).toMatch(
      /^s\.yaml:5:5: consumers\.1: router "y" is cut off from the origin/,
    );
  });

  it('finds a fault at the last point of a sweep', async () => {
    expect(await refusal(`${LINE}consumers: [r2]\nsweep: { topology.routers: [4, 3, 2] }`)).toMatch(
      /^s\.yaml:4:13: consumers\.0: unknown router "r2".*\(with topology\.routers=2\)$/,
    );
  });

  it('finds a strategy that refuses only a later seed', async () => {
    let plans = 0;
    const picky = defineStrategy({
      id: 'picky',
      title: 'Refuses the third network',
      plan() {
        if (++plans === 3) throw new InputError('no room');
      },
      hooks: () => ({}),
    });
    const registry = new Registry([{ name: 'p', exports: { picky } }]);
    expect(await refusal(`${LINE}runs: 3\nstrategies: [lce, picky]`, {}, registry)).toBe(
      's.yaml:5:19: strategies.1: picky cannot run here: no room (with seed 3)',
    );
  });
});

describe('limits', () => {
  const nested = (levels) => `title: ${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}`;
  const bomb = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`);
  const LONG = 'x'.repeat(400_000);
  const axes = Array.from({ length: 40 }, (_, i) => `k${i}: [1, 2]`);

  it.each([
    ['more than 1 MB', `#${' '.repeat(1_000_000)}`, 'at most 1 MB'],
    ['65 levels', nested(65), 'nested more than 64 levels'],
    ['64 levels only for their type', nested(64), 'title: expected text'],
    ['400,000 levels', nested(400_000), 'nested more than 64 levels'],
    ['deep block lists', `title:\n ${'- '.repeat(100_000)}x`, 'nested more than 64 levels'],
    ['an alias bomb', `a0: &a0 [x]\n${bomb.join('\n')}`, 'aliases expand to more than'],
    ['aliases of one long text', `a: &a ${LONG}\nb: [${'*a,'.repeat(20_000)}]`, 'more than 5 MB of text'],
    [
      'aliases of one long key',
      `a: &a { ? ${LONG} : 1 }\nb: [${'*a,'.repeat(20_000)}]`,
      'more than 5 MB of text',
    ],
    ['an alias of itself', 'a: &a [*a]', 'nested more than 64 levels'],
    ['a key that reaches the prototype', '__proto__: { x: 1 }', 'cannot be a key'],
    ['a vast sweep, without expanding it', `sweep: { ${axes.join(', ')} }`, '1,099,511,627,776 runs'],
  ])('refuses %s', async (_, text, message) => {
    expect(await refusal(text)).toContain(message);
  });

  it.each([
    ['key', `? ${LONG}\n: 1`],
    ['tag', `title: !${LONG} a`],
    ['path', `workload: { trace: ${LONG} }`],
    ['swept value', `sweep: { cache.policy: [&a ${LONG}, *a] }`],
  ])('shortens a long %s in its error', async (_, text) => {
    expect(await refusal(`topology: { generator: ring }\n${text}`)).toMatch(/^s.yaml:2:.{20,2000}$/);
  });
});

describe('any text gives a study or a located error', () => {
  function expectValueOrError(text, settings) {
    try {
      expect(studyOf(text, settings).jobs.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.location.file !== '--set') expect(error.location.line, error.message).toBeGreaterThan(0);
    }
  }

  const pieces = fc.constantFrom(
    ...[
      '&a ',
      '*a',
      '<<: ',
      '!!set ',
      '? ',
      '- ',
      ': ',
      '\n',
      '  ',
      '[',
      ']',
      '{',
      '}',
      '"',
      ',',
      '|',
      '#',
      '---\n',
    ],
    ...[
      'null',
      '.nan',
      '.inf',
      '-1',
      '1e999',
      'constructor',
      '\nsweep: ',
      '\nextends: scnp\n',
      '\nparams: ',
      '%YAML ',
    ],
  );

  it('when a preset is damaged', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), pieces), { minLength: 1, maxLength: 3 });
    const damage = (text, [at, cut, piece]) =>
      text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut);
    fc.assert(
      fc.property(fc.constantFrom(...PRESETS.values()), edits, (text, all) =>
        expectValueOrError(all.reduce(damage, text)),
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it('when it is a jumble of syntax, or of bytes', () => {
    const texts = fc.oneof(
      fc.array(pieces).map((all) => all.join('')),
      fc.uint8Array(),
    );
    fc.assert(
      fc.property(texts, (text) => expectValueOrError(text)),
      { seed: 2, numRuns: 1000 },
    );
  });

  it('when any value is set at any path', () => {
    const keys = fc.constantFrom(
      ...'topology cache size params hrdca scopes strategies 0 4 label sweep origins faults constructor'.split(
        ' ',
      ),
      ...'workload classes trace file generator baseline links default roles'.split(' '),
    );
    const paths = fc.array(keys, { minLength: 1, maxLength: 3 }).map((path) => path.join('.'));
    const values = fc.oneof(
      fc.json({ maxDepth: 2 }),
      fc.constantFrom('null', '[null]', '[{}]', 'constructor', '[1, x]'),
    );
    fc.assert(
      fc.property(paths, values, (path, value) => expectValueOrError('extends: hrdca', { [path]: value })),
      { seed: 3, numRuns: 400 },
    );
  });
});
