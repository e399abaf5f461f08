import type { Catalogue } from '@icnlab/naming';
import type { Packet } from '../packets.js';
import { encodeData } from './data.js';
import type { Frame } from './frame.js';
import { encodeInterest } from './interest.js';
import type { RouterCodec } from './router-codec.js';

/** The frame that a simulated packet stands for, of exactly its `sizeBytes`. Content is all zeros. */
export function simulatedFrame(packet: Packet, codec: RouterCodec, catalogue: Catalogue): Frame {
  if (packet.type === 'control') return codec.controlFrame(packet, (id) => catalogue.nameOf(id));
  const name = catalogue.nameOf(packet.name);
  if (packet.type === 'interest' || packet.type === 'nack') {
    return codec.frame(
      packet,
      encodeInterest({ name, nonce: packet.nonce >>> 0, lifetimeMs: packet.lifetimeMs }),
    );
  }
  const freshnessMs = catalogue.freshnessMs(packet.name);
  const content = new Uint8Array(catalogue.sizeBytes(packet.name));
  return codec.frame(
    packet,
    encodeData({ name, freshnessMs: freshnessMs === Infinity ? undefined : Math.ceil(freshnessMs), content }),
  );
}
