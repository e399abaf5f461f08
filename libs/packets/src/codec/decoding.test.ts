import { Name } from '@icnlab/naming';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as ours from '../index.js';
import * as arbitrary from '../test-fixture/arbitraries.js';

const { hex } = arbitrary;
const { DecodeError, decodeData, decodeFrame, decodeInterest, encodeFrame } = ours;
const interestOf = (value) => Uint8Array.of(5, hex(value).length, ...hex(value));
const NAME = '07 03 08 01 61';

describe('the rules of packet format 0.3', () => {
  it.each([
    ['an unknown even type above 31', `${NAME} f0 01 00 0c 01 09`],
    ['a non-critical element out of order', `${NAME} 0c 01 09 2c 00 22 01 05`],
  ])('skips %s', (_, value) => {
    expect(decodeInterest(interestOf(value))).toEqual({ name: Name.parse('/a'), lifetimeMs: 9 });
  });

  it.each([
    ['an unknown odd type', `${NAME} f1 00`, /critical type 241/],
    ['an unknown even type below 32', `${NAME} 10 00`, /critical type 16/],
    ['a critical element out of order', `${NAME} 12 00 21 00`, /critical type 33/],
    ['a repeated element', `${NAME} 12 00 12 00`, /critical type 18/],
    ['an element before the Name', `f0 00 ${NAME}`, /starts with its Name/],
    ['an empty name', '07 00', /needs a component/],
    ['a short digest', '07 03 01 01 61', /32 bytes/],
    ['a component type above 65535', '07 06 fe 00 01 00 00 00', /1 to 65535/],
    ['a length that is not the shortest', '07 fd 00 03 08 01 61', /shortest/],
    ['a nonce of three bytes', `${NAME} 0a 03 01 02 03`, /not 4/],
    ['an integer of three bytes', `${NAME} 0c 03 01 02 03`, /3 bytes/],
    ['parameters without their digest', `${NAME} 24 00`, /parameters digest/],
  ])('refuses %s', (_, value, reason) => {
    expect(() => decodeInterest(interestOf(value))).toThrow(reason);
  });

  it('refuses Data without a signature', () => {
    expect(() => decodeData(hex(`06 07 ${NAME} 15 00`))).toThrow(/needs a signature/);
  });

  it('relays an Interest with a nonce added in its place and unknown elements kept', () => {
    expect(ours.relayInterest(interestOf(`${NAME} 12 00 f0 01 07 22 01 05`), 0x01020304)).toEqual(
      interestOf(`${NAME} 12 00 0a 04 01 02 03 04 f0 01 07 22 01 04`),
    );
  });
});

describe('the rules of NDNLPv2', () => {
  it('ignores an unknown field only from 800 to 959, divisible by 4', () => {
    const accepts = (type) => {
      try {
        return Boolean(decodeFrame(encodeFrame({ fields: [[type, hex('00')]] })));
      } catch {
        return false;
      }
    };
    expect([84, 796, 804, 805, 806, 956, 960].filter(accepts)).toEqual([804, 956]);
  });

  it('refuses fragments that add up to more than a packet', () => {
    const reassembler = new ours.Reassembler();
    const frames = new ours.Fragmenter(1000).encode({ payload: new Uint8Array(8801) }).map(decodeFrame);
    expect(() => frames.forEach((frame) => reassembler.accept(frame))).toThrow(/over 8800/);
  });

  it('forgets the oldest of many unfinished packets', () => {
    const [fragmenter, reassembler] = [new ours.Fragmenter(100), new ours.Reassembler()];
    const packets = Array.from({ length: 17 }, () =>
      fragmenter.encode({ payload: new Uint8Array(120) }).map(decodeFrame),
    );
    for (const [first] of packets) reassembler.accept(first);
    expect(reassembler.accept(packets[1][1])?.payload).toHaveLength(120);
    expect(reassembler.accept(packets[0][1])).toBeUndefined();
  });
});

describe('a byte stream', () => {
  it('gives the same frames however it is cut', () => {
    const packets = fc.array(arbitrary.data.map(ours.encodeData), { maxLength: 4 });
    const property = fc.property(packets, fc.integer({ min: 1, max: 400 }), (sent, step) => {
      const [stream, splitter, received] = [Buffer.concat(sent), new ours.StreamSplitter(), []];
      for (let at = 0; at < stream.length; at += step) {
        splitter.push(stream.subarray(at, at + step), (frame) => received.push(frame));
      }
      expect(received).toEqual(sent);
    });
    fc.assert(property, arbitrary.RUNS);
  });

  it('is refused as soon as a frame claims 8,801 bytes', () => {
    expect(() => new ours.StreamSplitter().push(hex('06 fd 22 5c'), () => undefined)).not.toThrow();
    expect(() => new ours.StreamSplitter().push(hex('06 fd 22 5d'), () => undefined)).toThrow(DecodeError);
  });
});

it('gives a value or a DecodeError for any bytes', () => {
  const codec = new ours.RouterCodec({
    fields: { rank: { format: 'f64', in: 'both', description: '' } },
    messages: { list: { items: [{ name: 'name', weight: 'u16' }] } },
  });
  const control = new ours.Control('list', { items: [{ name: 0, weight: 1 }] }, 1, 2, 0);
  const packet = fc.oneof(
    arbitrary.interest.map(ours.encodeInterest),
    arbitrary.data.map(ours.encodeData),
    arbitrary.name.map((name) => codec.controlFrame(control, () => name).payload),
  );
  const framed = packet.map((payload) =>
    encodeFrame({
      ...codec.frame(new ours.Interest(0, 0, 1, 1, { rank: 1 }, 0), payload),
      pitToken: hex('01'),
    }),
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.oneof(fc.nat(255), fc.constantFrom(0, 253, 254, 255))), {
    maxLength: 3,
  });
  const damaged = fc
    .tuple(fc.oneof(packet, framed), edits, arbitrary.optional(fc.nat(4000)))
    .map(([bytes, changes, end]) => {
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes.slice(0, end);
    });
  const decoders = [decodeInterest, decodeData, (bytes) => codec.control(bytes, () => 0)];
  const all = [
    ...decoders,
    ...decoders.map((decode) => (bytes) => decode(decodeFrame(bytes).payload ?? bytes)),
    (bytes) => codec.header(decodeFrame(bytes)),
    (bytes) => new ours.Reassembler().accept(decodeFrame(bytes)),
    (bytes) => new ours.StreamSplitter().push(bytes, decodeFrame),
  ];
  const accepted = new Set();
  const property = fc.property(fc.oneof(fc.uint8Array(), damaged, damaged), (bytes) => {
    for (const decode of all) {
      try {
        decode(bytes);
        accepted.add(decode);
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
      }
    }
  });
  fc.assert(property, { ...arbitrary.RUNS, numRuns: 3000 });
  expect(accepted.size).toBe(all.length);
});
