import { InputError } from '@icnlab/input';
import { parse, printParseErrorCode, visit } from 'jsonc-parser';

const MAX_DEPTH = 64;
const LENIENT = { allowTrailingComma: true };

/** A value two levels down in a JSON object: an item of one of its lists, or a member of one of its objects. */
export interface JsonItem {
  /** The key at the top, under which it lies. */
  readonly list: string;
  /** Its own key, unless it lies in a list. */
  readonly key?: string;
  readonly line: number;
  /** Parses it, which is not worth doing for all. */
  readonly value: () => unknown;
}

/** Passes on the items of a JSON object one by one, with their lines, and returns the object's plain values. */
export function walkJsonLists(json: string, onItem: (item: JsonItem) => void): Map<string, unknown> {
  const text = withPythonNumbersQuoted(json);
  const top = new Map<string, unknown>();
  let [depth, list, start, line] = [0, '', 0, 1];
  let key: string | undefined;

  const begin = (offset: number, _length: number, lineIndex: number): void => {
    if (depth === 1) top.set(list, undefined);
    if (depth === 2) [start, line] = [offset, lineIndex + 1];
    if (++depth > MAX_DEPTH) throw new InputError('the JSON is nested too deeply', { line: lineIndex + 1 });
  };
  const end = (offset: number, length: number): void => {
    if (--depth !== 2) return;
    onItem({ list, key, line, value: () => parse(text.slice(start, offset + length), [], LENIENT) });
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name) {
        if (depth === 1) [list, key] = [name, undefined];
        if (depth === 2) key = name;
      },
      onLiteralValue(value: unknown, _offset, _length, lineIndex) {
        if (depth === 1) top.set(list, value);
        if (depth === 2) onItem({ list, key, line: lineIndex + 1, value: () => value });
      },
      onError(code, _offset, _length, lineIndex, columnIndex) {
        const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        throw new InputError(`not valid JSON: ${reason.toLowerCase()}`, {
          line: lineIndex + 1,
          column: columnIndex + 1,
        });
      },
    },
    LENIENT,
  );
  return top;
}

/** Python writes NaN and Infinity, although JSON has no such numbers. */
function withPythonNumbersQuoted(json: string): string {
  if (!/NaN|Infinity/.test(json)) return json;
  let inString = false;
  return json.replace(/\\.|"|NaN|-?Infinity/g, (token) => {
    if (token === '"') inString = !inString;
    return inString || token[0] === '"' || token[0] === '\\' ? token : `"${token}"`;
  });
}
