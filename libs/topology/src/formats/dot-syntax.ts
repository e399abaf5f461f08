import { InputError, quote } from '@icnlab/input';
import { parse, type GraphASTNode } from '@ts-graphviz/ast';

/** The parser takes about 150 bytes of memory for each character. */
const MAX_CHARACTERS = 5_000_000;
const MAX_DEPTH = 64;
const MAX_CHAIN = 1000;

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"?`;
const HTML = '<[^<>]*(?:<[^<>]*>[^<>]*)*>';
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*|#.*`;

/** Strings, with those that `+` joins to them. */
const STRINGS = String.raw`${STRING}(?:\s*\+\s*${STRING})*`;
const NAME = String.raw`(?:[\p{L}\d_.]+|"[^"]*")`;

/** The start of a subgraph, whose name is of no use here. */
const SUBGRAPH = String.raw`(?<![\p{L}\d_])subgraph(?:\s+${NAME}|"[^"]*")?\s*(?=\{)`;
const PORT = String.raw`:\s*${NAME}`;
const PUNCTUATION = String.raw`\s*(?:-[->]|=)\s*|\{|\}(?:\s*;)?|\]\s*\[|\s+\[?`;

/** Parses a DOT file. Each node of the tree has the line that it has in the file. */
export function parseDot(text: string): GraphASTNode {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError(
      `a DOT file may have at most ${MAX_CHARACTERS / 1e6} MB; save a larger graph as GraphML or as an edge list`,
    );
  }
  const plain = simplified(withoutComments(text)).trimEnd();
  try {
    const limits = { maxInputSize: 0, maxASTNodes: 0, maxEdgeChainDepth: MAX_CHAIN };
    return parse(plain, { startRule: 'Graph', ...limits });
  } catch (error) {
    throw located(error, plain);
  }
}

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]+/g, '');
}

/** The parser takes comments only between statements. */
function withoutComments(text: string): string {
  return text.replace(new RegExp(`${STRING}|${HTML}|(${COMMENT})`, 'g'), (token, comment?: string) =>
    comment === undefined ? token : ` ${lineEndsOf(comment)}`,
  );
}

/** The same graph, with each statement on its old line, in the part of the language that the parser knows. */
function simplified(text: string): string {
  let depth = 0;
  let owedLineEnds = '';
  const tokens = new RegExp(`${STRINGS}|${HTML}|${SUBGRAPH}|${PORT}|${PUNCTUATION}`, 'giu');
  return text.replace(tokens, (token, offset: number) => {
    if (token[0] === '}') depth--;
    if (token === '{' && ++depth > MAX_DEPTH) {
      const line = lineEndsOf(text.slice(0, offset)).length + 1;
      throw new InputError('the subgraphs are nested too deeply', { line });
    }
    const plain = plainer(token);
    if (plain !== undefined) {
      owedLineEnds += lineEndsOf(token);
      return plain;
    }
    if (!/^\s*\n/.test(token)) return token;
    const lineEnds = owedLineEnds;
    owedLineEnds = '';
    return lineEnds + token;
  });
}

/** A token on one line, if it is valid DOT that may be beyond the parser. */
function plainer(token: string): string | undefined {
  if (token[0] === '"') {
    const parts = Array.from(token.matchAll(new RegExp(STRING, 'g')), ([part]) => part.slice(1));
    const joined = parts.map((part, index) => (index < parts.length - 1 ? part.slice(0, -1) : part)).join('');
    return `"${joined.replace(/\\[^]/g, (pair) => (pair[1] === '\n' ? '' : pair)).replace(/[\n\u2028\u2029]/g, ' ')}`;
  }
  if (token[0] === '}') return '}';
  if (/^[\]:s]/i.test(token)) return ' ';
  // Within a statement, the parser takes no line end beside these.
  return /^(?:\[|=|-[->])$/.test(token.trim()) ? token.trim() : undefined;
}

function located(error: unknown, text: string): InputError {
  const { message, cause } = error as { message: string; cause?: { location?: GraphASTNode['location'] } };
  const start = cause?.location?.start;
  // The parser has no place to give when it runs out of stack.
  if (!start) return new InputError('a statement or a label of this DOT file is too long');
  const rest = text.slice(start.offset).split('\n', 1)[0].trim();
  let reason = rest === '' ? 'a statement or the graph is left unfinished' : `unexpected ${quote(rest)}`;
  if (message.startsWith('Edge chain')) reason = `a statement may chain at most ${MAX_CHAIN} edges`;
  if (message.includes('operator')) reason = 'edges are written -- in a graph, and -> in a digraph';
  return new InputError(`not valid DOT: ${reason}`, { line: start.line });
}
