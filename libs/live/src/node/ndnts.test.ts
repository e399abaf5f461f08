import { Random } from '@icnlab/random';
import { scnp } from '@icnlab/scnp';
import { Forwarder } from '@ndn/fw';
import { TcpTransport, UdpTransport } from '@ndn/node-transport';
import { digestSigning, Name } from '@ndn/packet';
import { BufferChunkSource, discoverVersion, fetch, serve } from '@ndn/segmented-object';
import { WsTransport } from '@ndn/ws-transport';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { FIVE_ROLES, lab } from '../test-fixture/lab.js';
import { parseAddress } from './index.js';

/** A retransmission would be one more request, and would move a chunk once more. */
const PATIENT = { rtte: { initRto: 170_000, minRto: 170_000, maxRto: 170_000 } };

async function forwarderAt(url, addRoutes = ['/']) {
  const fw = Forwarder.create();
  const { scheme, host, port } = parseAddress(url);
  const options = { fw, addRoutes };
  const face = await (scheme === 'ws'
    ? WsTransport.createFace(options, url)
    : (scheme === 'tcp' ? TcpTransport : UdpTransport).createFace(options, host, port));
  onTestFinished(() => {
    face.close();
    fw.close();
  });
  return fw;
}

function randomBytes(length) {
  const random = Random.stream(8, 'file');
  return Buffer.from(
    Int32Array.from({ length: Math.ceil(length / 4) }, () => random.int32()).buffer,
    0,
    length,
  );
}

it('carries 3 MB from an NDNts producer to an NDNts consumer through SCNP, one hop lower at each fetch', async () => {
  const it = await lab({ ...FIVE_ROLES, strategy: scnp, params: { threshold: -1 }, size: 1000 });
  expect(it.network.ids.map((_, router) => it.network.role(router)).sort()).toEqual([
    'core',
    'core',
    'edge',
    'gateway',
    'lower-border',
    'upper-border',
  ]);
  const [file, chunks] = [randomBytes(3_000_001), 376];
  const producer = await forwarderAt(it.running.producerAddresses.get(0), []);
  const server = serve('/video/film', new BufferChunkSource(file, { chunkSize: 8000 }), {
    pOpts: { fw: producer },
    signer: digestSigning,
    bufferBehind: Infinity,
  });
  await it.attached();
  const fw = await forwarderAt(it.address('lower'));

  for (const [source, holder] of [
    ['origin', 'upper'],
    ['upper', 'edge'],
    ['edge', 'lower'],
    ['lower', 'lower'],
  ]) {
    const fetched = await fetch('/video/film', {
      fw,
      verifier: digestSigning,
      segmentRange: [0, chunks],
      ...PATIENT,
    });
    expect(file.equals(fetched)).toBe(true);
    const sources = it.outcomes.splice(0).map((outcome) => it.network.ids[outcome.source] ?? 'origin');
    expect(sources).toEqual(Array(chunks).fill(source));
    expect(Object.entries(it.stores()).map(([router, names]) => [router, names.length])).toEqual([
      [holder, chunks],
    ]);
    server.close();
  }
  expect(it.finish()).toMatchObject({
    hitRatio: 0.75,
    originRequests: chunks,
    counters: { pulls: 2 * chunks },
  });
});

it.each(['tcp', 'udp', 'ws'])(
  'lets NDNts find the version of a served file, and fetch it, over %s',
  async (scheme) => {
    const directory = mkdtempSync(join(tmpdir(), 'icnlab-'));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    const file = randomBytes(30_000);
    writeFileSync(join(directory, 'a file'), file);
    const it = await lab({}, { origin: { directory }, linkScheme: scheme });
    const fw = await forwarderAt(it.address('a', scheme));
    const cOpts = { fw, modifyInterest: { lifetime: 170_000 } };
    const name = await discoverVersion(new Name('/a%20file'), { cOpts });
    expect(file.equals(await fetch(name, { fw, verifier: digestSigning, ...PATIENT }))).toBe(true);
  },
);
