import type { Name, NameId } from '@icnlab/naming';
import { Control } from '../packets.js';
import { FORMAT_BYTES, type Layout, type MessageSpecs, type NumberFormat } from '../protocol.js';
import { DecodeError } from './decode-error.js';
import { nameElement, readLeadingName } from './name.js';
import { encodeNumber, readNumber } from './numbers.js';
import { TlvReader } from './tlv-reader.js';
import { TlvType } from './tlv-type.js';
import { element, encode, type Part } from './tlv-writer.js';

/** Items with no fields take no bytes, so the packet's size alone does not bound their number. */
const MAX_ITEMS = 2 ** 24;

/** The network packet for a control message. */
export function encodeControl(
  control: Control,
  messages: MessageSpecs,
  nameOf: (id: NameId) => Name,
): Uint8Array {
  const parts: Part[] = [
    encodeNumber('u8', Object.keys(messages).indexOf(control.kind), `the number of "${control.kind}"`),
    encodeNumber('u32', control.source, 'the source'),
    encodeNumber('u32', control.destination, 'the destination'),
  ];
  function add(layout: Layout, body: unknown): void {
    for (const [key, format] of Object.entries(layout)) {
      const value = (body as Record<string, unknown>)[key];
      if (format === 'name') parts.push(nameElement(nameOf(value as NameId)));
      else if (typeof format === 'string') parts.push(encodeNumber(format, value as number, `"${key}"`));
      else {
        const items = value as readonly unknown[];
        parts.push(encodeNumber('u32', items.length, `the length of "${key}"`));
        for (const item of items) add(format[0], item);
      }
    }
  }
  add(messages[control.kind], control.body);
  return encode([element(TlvType.control, parts)]);
}

/** Reads what {@link encodeControl} wrote. */
export function decodeControl(
  bytes: Uint8Array,
  messages: MessageSpecs,
  intern: (name: Name) => NameId,
): Control {
  let at = TlvReader.inside(bytes, TlvType.control, 'a control packet').end;
  function number(format: NumberFormat): number {
    at += FORMAT_BYTES[format];
    return readNumber(bytes, at - FORMAT_BYTES[format], format);
  }
  function value(format: Layout[string]): unknown {
    if (format === 'name') {
      const reader = new TlvReader(bytes, at);
      const name = readLeadingName(reader);
      at = reader.end;
      return intern(name);
    }
    if (typeof format === 'string') return number(format);
    const count = number('u32');
    if (count > MAX_ITEMS) throw new DecodeError(`a list of ${count} items is too long`);
    const items = [];
    while (items.length < count) items.push(body(format[0]));
    return items;
  }
  function body(layout: Layout): unknown {
    return Object.fromEntries(Object.entries(layout).map(([key, format]) => [key, value(format)]));
  }

  const kind = Object.keys(messages).at(number('u8'));
  if (kind === undefined) throw new DecodeError('the strategy has no such kind of message');
  const [source, destination] = [number('u32'), number('u32')];
  const control = new Control(kind, body(messages[kind]), source, destination, bytes.length);
  if (at < bytes.length) throw new DecodeError(`stray bytes follow a "${kind}" message`);
  return control;
}
