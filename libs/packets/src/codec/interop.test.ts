import * as lp from '@ndn/lp';
import * as ndn from '@ndn/packet';
import { Decoder, Encoder } from '@ndn/tlv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as ours from '../index.js';
import * as arbitrary from '../test-fixture/arbitraries.js';

const theirComponent = ({ type, value }) => new ndn.Component(type, value);
const theirName = (name) => new ndn.Name(name.components.map(theirComponent));
const plain = (bytes) => Uint8Array.from(bytes);
const holds = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), arbitrary.RUNS);

function theirInterest({ name, forwardingHint, lifetimeMs = 4000, hopLimit = 255, ...rest }) {
  return Object.assign(new ndn.Interest(theirName(name)), rest, {
    fwHint: forwardingHint && new ndn.FwHint(forwardingHint.map(theirName)),
    lifetime: lifetimeMs,
    hopLimit,
  });
}

async function theirData({ name, contentType = 0, freshnessMs = 0, finalBlockId, content }) {
  const data = Object.assign(new ndn.Data(theirName(name), content), {
    contentType,
    freshnessPeriod: freshnessMs,
    finalBlockId: finalBlockId && theirComponent(finalBlockId),
  });
  await ndn.digestSigning.sign(data);
  return data;
}

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

const service = (mtu) => new lp.LpService({ keepAlive: false }, { mtu });
async function* from(items) {
  yield* items;
}

describe('against NDNts', () => {
  it('writes the same Interests, and reads theirs', () =>
    holds(arbitrary.interest, async (interest) => {
      const theirs = plain(Encoder.encode(theirInterest(interest)));
      expect(ours.encodeInterest(interest)).toEqual(theirs);
      expect(ours.decodeInterest(theirs)).toEqual({ ...interest });
      expect(Decoder.decode(ours.encodeInterest(interest), ndn.Interest).nonce).toBe(interest.nonce);
    }));

  it('reads and relays their signed Interests, and refuses altered parameters', () =>
    holds(fc.tuple(arbitrary.interest, arbitrary.bytes), async ([fields, parameters]) => {
      const interest = Object.assign(theirInterest(fields), { appParameters: parameters });
      await ndn.digestSigning.sign(interest);
      const bytes = plain(Encoder.encode(interest));
      expect(ours.encodeInterest(ours.decodeInterest(bytes))).toEqual(bytes);
      const relayed = Decoder.decode(ours.relayInterest(bytes, 7), ndn.Interest);
      await ndn.digestSigning.verify(relayed);
      expect([relayed.nonce, relayed.hopLimit]).toEqual([7, Math.max(0, (fields.hopLimit ?? 256) - 1)]);
      bytes[bytes.length - 1] ^= 1;
      expect(() => ours.decodeInterest(bytes)).toThrow(/parameters digest/);
    }));

  it('reads their Data, with the same signature check and implicit digest', () =>
    holds(arbitrary.data, async (fields) => {
      const data = await theirData(fields);
      const bytes = plain(Encoder.encode(data));
      const { signed, signatureType, signatureValue, ...read } = ours.decodeData(bytes);
      expect(read).toEqual({ ...fields });
      expect(ours.implicitDigest(bytes).value).toEqual(plain(await data.computeImplicitDigest()));
      expect(ours.hasValidDigest(ours.decodeData(bytes))).toBe(true);
      bytes[bytes.length - 1] ^= 1;
      expect(ours.hasValidDigest(ours.decodeData(bytes))).toBe(false);
    }));

  it('writes Data that they read and verify', () =>
    holds(arbitrary.data, async (fields) => {
      const [data, expected] = [Decoder.decode(ours.encodeData(fields), ndn.Data), await theirData(fields)];
      await ndn.digestSigning.verify(data);
      const view = (it) => [
        `${it.name}`,
        it.contentType,
        it.freshnessPeriod,
        `${it.finalBlockId}`,
        plain(it.content),
      ];
      expect(view(data)).toEqual(view(expected));
    }));

  const link = fc.record({
    interest: arbitrary.interest,
    pitToken: arbitrary.optional(fc.uint8Array({ minLength: 1, maxLength: 32 })),
    nack: arbitrary.optional(fc.constantFrom(['congestion', 50], ['duplicate', 100], ['no-route', 150])),
    mtu: fc.integer({ min: 160, max: 700 }),
  });

  it('writes tokens, Nacks, ignorable fields and fragments that they reassemble', () =>
    holds(link, async ({ interest, pitToken, nack, mtu }) => {
      const payload = ours.encodeInterest(interest);
      const fields = [880, 884, 956].map((type) => [type, Uint8Array.of(1, 2)]);
      const frames = new ours.Fragmenter(mtu).encode({ pitToken, nack: nack?.[0], fields, payload });
      expect(Math.max(...frames.map(({ length }) => length))).toBeLessThanOrEqual(mtu);
      const [packet, ...more] = await collect(
        service(mtu).rx(from(frames.map((frame) => new Decoder(frame).read()))),
      );
      expect([more, packet.token, packet.l3.reason]).toEqual([[], pitToken, nack?.[1]]);
      expect(plain(Encoder.encode(nack ? packet.l3.interest : packet.l3))).toEqual(payload);
    }));

  it('reassembles their tokens, Nacks and fragments in any order', () =>
    holds(link, async ({ interest, pitToken, nack, mtu }) => {
      const l3 = nack ? new ndn.Nack(theirInterest(interest), nack[1]) : theirInterest(interest);
      const frames = await collect(service(mtu).tx(from([{ l3, token: pitToken }])));
      const reassembler = new ours.Reassembler();
      const whole = frames
        .reverse()
        .flatMap((frame) => reassembler.accept(ours.decodeFrame(plain(frame))) ?? []);
      expect(whole).toEqual([{ pitToken, nack: nack?.[0], payload: ours.encodeInterest(interest) }]);
    }));
});
