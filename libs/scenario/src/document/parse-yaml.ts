import { InputError, quote } from '@icnlab/input';
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from 'yaml';
import type { CST, ParsedNode, YAMLError, YAMLMap } from 'yaml';
import { mapOf, type Entry, type Path, type Source } from './entry.js';

const MAX_DEPTH = 64;
const MAX_ALIASED_VALUES = 100_000;
const MAX_ALIASED_CHARACTERS = 5_000_000;
const TOO_DEEP = `nested more than ${MAX_DEPTH} levels deep`;

/** The library's words for the commonest slips name its own concepts, and not the cure. */
const PLAIN_WORDS: Readonly<Partial<Record<YAMLError['code'], string>>> = {
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  BLOCK_AS_IMPLICIT_KEY:
    'a value is followed by another key; check the indentation, or quote a value with ": "',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a space after the colon',
  BAD_DQ_ESCAPE: 'a backslash starts an escape in double quotes; write paths with /',
};

/** Reads one YAML or JSON document. It expands aliases itself, so that it can count what they add. */
class Reader {
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<ParsedNode, ParsedNode | undefined>();
  private aliasedValues = 0;
  private aliasedCharacters = 0;

  constructor(private readonly source: Source) {}

  read(text: string): Entry {
    const composer = new Composer({ schema: 'core', resolveKnownTags: false, uniqueKeys: false });
    const [document, second] = composer.compose(this.tokens(text), true, text.length);
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw this.error(PLAIN_WORDS[problem.code] ?? problem.message, problem.pos[0]);
    if (second && second.contents?.range[0] !== second.contents?.range[1]) {
      throw this.error('a second document starts here; a file holds one scenario', second.range[0]);
    }
    return this.entry(document.contents, 0, [], false);
  }

  /** The composer recurses, so depth is refused while the parser still has it on a list. */
  private *tokens(text: string): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        if (token.type === 'error') throw this.error(token.message, token.offset);
        yield token;
      }
      if (parser.stack.length > MAX_DEPTH + 2) throw this.error(TOO_DEEP, parser.offset);
    }
    yield* parser.end();
  }

  private entry(node: ParsedNode | null, offset: number, path: Path, aliased: boolean): Entry {
    if (aliased && ++this.aliasedValues > MAX_ALIASED_VALUES) {
      throw this.error(`aliases expand to more than ${MAX_ALIASED_VALUES} values`, offset);
    }
    if (isAlias(node)) {
      if (!aliased) this.targets.set(node, this.anchors.get(node.source));
      const target = this.targets.get(node);
      if (!target) throw this.error(`no anchor ${quote(`&${node.source}`)} comes before this`, offset, path);
      return this.entry(target, offset, path, true);
    }
    if (node?.anchor && !aliased) this.anchors.set(node.anchor, node);
    const { line, col: column } = this.lines.linePos(offset);
    const place = { source: this.source, line, column };
    if (!isMap(node) && !isSeq(node)) {
      if (aliased) this.countAliased(node?.source ?? '', offset);
      return { ...place, value: (node?.value ?? null) as Entry['value'], text: node?.source ?? '' };
    }
    if (path.length >= MAX_DEPTH) throw this.error(TOO_DEEP, offset);
    if (isMap(node)) return { ...place, value: this.pairs(node, path, aliased) };
    const items = node.items.map((item, index) =>
      this.entry(item, item.range?.[0] ?? offset, [...path, String(index)], aliased),
    );
    return { ...place, value: items };
  }

  private pairs(node: YAMLMap.Parsed, path: Path, aliased: boolean): Map<string, Entry> {
    const pairs = new Map<string, Entry>();
    for (const { key, value } of node.items) {
      const offset = key?.range[0] ?? 0;
      if (!isScalar(key)) throw this.error('a key must be plain text', offset, path);
      if (aliased) this.countAliased(key.source, offset);
      const name = key.source.normalize('NFC');
      if (name === '__proto__') throw this.error('"__proto__" cannot be a key', offset, path);
      const earlier = pairs.get(name);
      if (earlier) throw this.error(`already given on line ${earlier.line}`, offset, [...path, name]);
      pairs.set(name, this.entry(value, offset, [...path, name], aliased));
    }
    const merged = mapOf(pairs.get('<<'));
    if (!merged) return pairs;
    pairs.delete('<<');
    return new Map([...merged, ...pairs]);
  }

  private countAliased(text: string, offset: number): void {
    this.aliasedCharacters += text.length;
    if (this.aliasedCharacters > MAX_ALIASED_CHARACTERS)
      throw this.error(`aliases expand to more than ${MAX_ALIASED_CHARACTERS / 1e6} MB of text`, offset);
  }

  private error(reason: string, offset: number, path: Path = []): InputError {
    const { line, col: column } = this.lines.linePos(offset);
    return new InputError(reason, { file: this.source.file, line, column, key: path.join('.') || undefined });
  }
}

/** Parses YAML, and so JSON too. Anything wrong is an `InputError` with its line. */
export function parseYaml(text: string, source: Source): Entry {
  return new Reader(source).read(text);
}
