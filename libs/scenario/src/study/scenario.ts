import { decodeText, InputError, quote, unknownChoice } from '@icnlab/input';
import { Document, isScalar, visit } from 'yaml';
import { entryAt, errorAt, LAYER, mapChildren, mapOf, plain, withEntry } from '../document/entry.js';
import type { Entry, Source } from '../document/entry.js';
import { FILE_KEYS, normalise, refuseBlanks } from '../document/normalise.js';
import { assign, merge, type Overlaid } from '../document/overlay.js';
import { parseYaml } from '../document/parse-yaml.js';
import { GENERATED_ONLY, PRESETS } from '../presets/presets.js';
import { flattenSweep, sweepAxes } from './sweep.js';

/** The largest scenario that is read. */
export const MAX_SCENARIO_BYTES = 1_000_000;

const MAX_PATH_KEYS = 32;

/** Where some of a scenario was written. */
export interface Origin {
  /** What messages call it: a file's name, or an option such as `--set`. */
  readonly file: string;
  /** Gives the meaning of a file path written there. By default, paths are left as they are. */
  readonly resolve?: (path: string) => string;
}

function sourceOf({ file, resolve = (path) => path }: Origin, layer: number): Source {
  return { file, resolve, layer };
}

function withoutLines(entry: Entry): Entry {
  return mapChildren({ ...entry, line: undefined, column: undefined }, withoutLines);
}

function parseValue(text: string, key: string, source: Source): Entry {
  if (FILE_KEYS.includes(key) && text !== 'null') return { value: text, text, source };
  try {
    return withoutLines(parseYaml(text, source));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { file: source.file, key }) : error;
  }
}

/** A scenario as written, each value with its place. Nothing but its syntax is checked before it is planned. */
export class Scenario implements Overlaid {
  /** @internal */
  readonly root: Entry;
  /** What was assumed or dropped in reading and changing it. */
  readonly notes: readonly string[];

  /** @internal Use {@link parseScenario} or {@link loadPreset}. */
  constructor({ root, notes }: Overlaid) {
    this.root = root;
    this.notes = notes;
  }

  /** Its own title, or else where it comes from. */
  get title(): string {
    return entryAt(this.root, ['title'])?.text ?? this.root.source.file;
  }

  /** A copy with a dotted path set to a value in YAML. `null` removes a key, and a swept path stops being swept. */
  set(path: string, value: string, origin: Origin = { file: 'setting' }): Scenario {
    const source = sourceOf(origin, LAYER.overrides);
    const keys = path.split('.');
    if (keys.length > MAX_PATH_KEYS || keys.some((key) => key === '' || key === '__proto__')) {
      throw new InputError(`${quote(path)} is not a path such as cache.size`, { file: source.file });
    }
    if (keys[0] === 'extends') {
      throw new InputError('can be given only in a file', { file: source.file, key: path });
    }
    if (value.trim() === '') throw new InputError('has no value', { file: source.file, key: path });
    const entry = refuseBlanks(parseValue(value, path, source), keys);
    if (keys[0] === 'sweep') {
      const axis = keys.length > 1 ? [keys.slice(1).join('.')] : [];
      const root = withEntry(this.root, ['sweep', ...axis], entry.value === null ? undefined : entry);
      return new Scenario({ root: flattenSweep(root), notes: this.notes });
    }
    const swept = [...(mapOf(entryAt(this.root, ['sweep']))?.keys() ?? [])].filter((axis) =>
      `${axis}.`.startsWith(`${path}.`),
    );
    const root = swept.reduce((rest, axis) => withEntry(rest, ['sweep', axis], undefined), this.root);
    const notes = [...this.notes, ...swept.map((axis) => `${axis} is set, so it is not swept`)];
    return new Scenario(assign({ root, notes }, keys, normalise(entry, keys)));
  }

  /** Its keys, with any preset and settings merged in and file paths resolved. */
  toJSON(): Record<string, unknown> {
    const axes = sweepAxes(this.root).map(({ path, values }) => [path.join('.'), values.map(plain)]);
    const sweep = axes.length > 0 ? { sweep: Object.fromEntries(axes) } : {};
    return { ...(plain(this.root) as object), ...sweep };
  }

  /** The same, as the text of a file. */
  toYaml(): string {
    const document = new Document(this.toJSON(), { aliasDuplicateObjects: false });
    visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
    return document.toString({ flowCollectionPadding: false, lineWidth: 110 });
  }
}

function presetRoot(name: string, fail: (reason: string) => InputError): Entry {
  const text = PRESETS.get(name);
  if (text === undefined) throw fail(unknownChoice('preset', name, PRESETS.keys()));
  const source = sourceOf({ file: `preset ${name}` }, LAYER.preset);
  return normalise(parseYaml(text, { ...source, generatedOnly: GENERATED_ONLY.get(name) }));
}

/** YAML would take these for text, and complain of something else further on. */
function refuseForeignLines(text: string, file: string): void {
  text.split('\n').forEach((content, index) => {
    const place = { file, line: index + 1 };
    if (content.startsWith('```'))
      throw new InputError('remove the ``` lines, which belong to Markdown', place);
    if (content.trimStart().startsWith('//')) throw new InputError('start a comment with #, not //', place);
  });
}

/** A preset by name, or an `InputError` that suggests one. */
export function loadPreset(name: string): Scenario {
  return new Scenario({ root: presetRoot(name, (reason) => new InputError(reason)), notes: [] });
}

/** Reads a scenario in YAML or JSON, in any common encoding, and merges in the preset that it extends. */
export function parseScenario(content: Uint8Array | string, origin: Origin): Scenario {
  const { file } = origin;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (bytes.length > MAX_SCENARIO_BYTES) {
    throw new InputError(`a scenario may have at most ${MAX_SCENARIO_BYTES / 1e6} MB`, { file });
  }
  const { text: decoded, encoding } = decodeText(bytes, { file });
  const guesses = encoding.startsWith('utf')
    ? []
    : [`read ${file} as ${encoding}; if it is not, save it as UTF-8`];
  // Text copied from a web page or a word processor has spaces that YAML would take for letters.
  const text = decoded.replace(/[\u00a0\u2007\u202f]/g, ' ');
  refuseForeignLines(text, file);
  const written = parseYaml(text, sourceOf(origin, LAYER.file));
  if (!mapOf(written)) {
    const found = written.value === null ? 'this file is empty' : 'this is not a scenario';
    throw errorAt(written, [], `${found}; expected keys such as "topology:" and "strategies:"`);
  }
  refuseBlanks(written);

  const parent = entryAt(written, ['extends']);
  const own = flattenSweep(withEntry(written, ['extends'], undefined));
  if (!parent) return new Scenario({ root: normalise(own), notes: guesses });
  const preset = presetRoot(parent.text ?? '', (reason) => errorAt(parent, ['extends'], reason));
  const base = withEntry({ ...own, value: preset.value }, ['title'], undefined);
  const { root, notes } = merge({ root: base, notes: guesses }, own);
  return new Scenario({ root: normalise(root), notes });
}
