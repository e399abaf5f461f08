import { InputError, quote } from '@icnlab/input';
import { SaxesParser } from 'saxes';
import type { Source } from './source.js';

const MAX_DEPTH = 256;
const MAX_MESSAGE_LENGTH = 120;

/** An element, without its children. */
export interface XmlElement {
  /** Without its namespace's prefix. */
  readonly name: string;
  readonly xml: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: XmlElement;
  /** Named values, which a reader gathers from the element's children. */
  readonly attributes: Map<string, string>;
  /** The text directly inside it, which is whole and trimmed once it closes. */
  text: string;
}

/** What reads one XML format. */
export interface XmlHandler {
  /** The format's name, for messages. */
  readonly title: string;
  /** The name that the root element must have. */
  readonly root: string;
  open?(element: XmlElement): void;
  /** Called for every element but the root. */
  close(element: XmlElement, parent: XmlElement): void;
}

/** The nearest element with this name around another. */
export function enclosing({ parent }: XmlElement, name: string): XmlElement | undefined {
  return !parent || parent.name === name ? parent : enclosing(parent, name);
}

/** Passes a file's elements to a handler, and keeps `source.line` at the last that opened. */
export function walkXml(source: Source, handler: XmlHandler): void {
  // XML allows nothing before its declaration, but people leave blank lines there.
  const start = Math.max(0, source.text.search(/\S/));
  const skippedLines = source.text.slice(0, start).split('\n').length - 1;
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const fail = (reason: string): never => {
    throw new InputError(reason, { line: parser.line + skippedLines });
  };
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (element && (element.text !== '' || text.trim() !== '')) element.text += text;
  };

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '');
    fail(`not well-formed XML: ${reason.length > MAX_MESSAGE_LENGTH ? quote(reason) : reason}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) fail('XML entity declarations are not allowed');
  });
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = open.at(-1);
    const line = (source.line = parser.line + skippedLines);
    if (!parent && name !== handler.root) {
      fail(`expected ${handler.title}, but this XML file's root element is ${quote(name)}`);
    }
    const element = { name, xml: tag.attributes, line, parent, attributes: new Map(), text: '' };
    if (open.push(element) > MAX_DEPTH) fail('the XML is nested too deeply');
    handler.open?.(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    if (!element?.parent) return;
    element.text = element.text.trim();
    handler.close(element, element.parent);
  });
  parser.write(source.text.slice(start)).close();
}
