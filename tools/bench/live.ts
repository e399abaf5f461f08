// One consumer and one producer, in this process, and the forwarder between them in a process of its own. Both
// forwarders get the same bytes over TCP: distinct names, 1,000 bytes of content, 64 Interests outstanding.
import { parseAddress, startNetwork } from '@icnlab/live/node';
import { Component, Name, NameTable } from '@icnlab/naming';
import { lce, none } from '@icnlab/on-path';
import {
  decodeData,
  decodeFrame,
  decodeInterest,
  encodeData,
  encodeFrame,
  encodeInterest,
  StreamSplitter,
  type Frame,
} from '@icnlab/packets';
import { Random } from '@icnlab/random';
import { buildNetwork, topologyOf } from '@icnlab/topology';
import { Forwarder } from '@ndn/fw';
import { TcpTransport } from '@ndn/node-transport';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

const HOST = '127.0.0.1';
const WINDOW = 64;
const CONTENT_BYTES = 1000;
const WARM_UP = 5000;
const STORE_SIZE = 1000;
const STALL_MS = 20_000;

type Contender = 'icnlab' | 'icnlabStore' | 'ndnts';

/** Returns the port for the consumer, unless the forwarder has called the consumer itself. */
async function forward(
  contender: Contender,
  producerPort: number,
  consumerPort: number,
): Promise<number | undefined> {
  if (contender === 'ndnts') {
    const fw = Forwarder.create();
    await TcpTransport.createFace({ fw, addRoutes: ['/'] }, HOST, producerPort);
    await TcpTransport.createFace({ fw, addRoutes: [] }, HOST, consumerPort);
    return undefined;
  }
  const topology = { ...topologyOf([['r', 'unused']]), routers: [{ id: 'r' }], links: [] };
  const { live, addresses } = await startNetwork({
    // NDNts's forwarder has no store, so the figure to set beside it is that of a router that stores nothing.
    strategy: contender === 'icnlab' ? none : lce,
    network: buildNetwork(topology, { consumers: ['r'], origins: ['r'], random: Random.stream(1, 'bench') }),
    catalogue: new NameTable(),
    demand: { classes: [{ ratePerSecond: 1, alpha: 1, names: STORE_SIZE }] },
    capacities: [{ amount: STORE_SIZE, unit: 'objects' }],
    seed: 1,
    listen: () => [`tcp://${HOST}:0`],
    origin: { connect: `tcp://${HOST}:${producerPort}` },
  });
  await live.until(() => live.routers[0].hasOrigin(0));
  return parseAddress(addresses.get(0)?.[0] ?? '').port;
}

/** Answers the frames of each chunk in one write, so that the load costs little beside the forwarder. */
function respond(
  socket: Socket,
  answer: (frame: Frame & { payload: Uint8Array }) => Uint8Array | undefined,
): void {
  const splitter = new StreamSplitter();
  socket.setNoDelay().on('error', () => undefined);
  socket.on('data', (chunk) => {
    const replies: Uint8Array[] = [];
    splitter.push(chunk, (bytes) => {
      const { payload, ...header } = decodeFrame(bytes);
      const reply = payload && answer({ ...header, payload });
      if (reply) replies.push(reply);
    });
    if (replies.length > 0) socket.write(Buffer.concat(replies));
  });
}

async function listening(): Promise<{ port: number; socket: Promise<Socket>; close(): void }> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const socket = once(server, 'connection').then(([accepted]) => accepted as Socket);
  return { port: (server.address() as AddressInfo).port, socket, close: () => server.close() };
}

const nameAt = (index: number): Name =>
  new Name([Component.generic('bench'), Component.generic(String(index))]);
const indexOf = (name: Name): number => Number(name.components[1].toString());

async function measure(
  contender: Contender,
  data: readonly Uint8Array[],
): Promise<{ perSecond: number; perCpuSecond: number }> {
  const names = contender === 'icnlabStore' ? STORE_SIZE : data.length;
  const interests = data.map((_, nonce) =>
    encodeInterest({ name: nameAt(nonce % names), nonce, lifetimeMs: STALL_MS }),
  );
  const [producer, caller] = [await listening(), await listening()];
  const child = fork(process.argv[1], [contender, `${producer.port}`, `${caller.port}`]);
  child.on('exit', (code) => code && process.exit(code));
  const [{ port }] = await once(child, 'message');
  const consumer = port ? connect(port, HOST) : await caller.socket;
  consumer.setTimeout(STALL_MS, () => {
    throw new Error(`${contender} left Interests unanswered`);
  });
  respond(await producer.socket, ({ payload, pitToken }) =>
    encodeFrame({ pitToken, payload: data[indexOf(decodeInterest(payload).name)] }),
  );

  let [sent, received, end] = [0, 0, 0];
  respond(consumer, ({ payload }) => {
    if (Buffer.compare(payload, data[indexOf(decodeData(payload).name)]) !== 0)
      throw new Error('Data was altered');
    if (++received === end) consumer.emit('answered');
    return sent < end ? interests[sent++] : undefined;
  });
  async function runTo(count: number): Promise<{ wallMs: number; cpuMs: number }> {
    end = count;
    consumer.write(Buffer.concat(interests.slice(sent, (sent = Math.min(end, sent + WINDOW)))));
    await once(consumer, 'answered');
    const wallMs = performance.now();
    child.send('cpu');
    const [{ user, system }] = await once(child, 'message');
    return { wallMs, cpuMs: (user + system) / 1000 };
  }
  const [before, after] = [await runTo(WARM_UP), await runTo(data.length)];

  child.disconnect();
  await once(child, 'exit');
  consumer.destroy();
  for (const server of [producer, caller]) server.close();
  const rate = (ms: number): number => Math.round((1000 * (data.length - WARM_UP)) / ms);
  return { perSecond: rate(after.wallMs - before.wallMs), perCpuSecond: rate(after.cpuMs - before.cpuMs) };
}

if (process.send) {
  const [contender, producerPort, consumerPort] = process.argv.slice(2);
  process.on('message', () => process.send?.(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send({ port: await forward(contender as Contender, Number(producerPort), Number(consumerPort)) });
} else {
  const interests = Number(process.argv[2] ?? 20_000);
  if (!Number.isInteger(interests) || interests < 1)
    throw new RangeError('the number of Interests is a whole number from 1');
  const content = new Uint8Array(CONTENT_BYTES);
  const data = Array.from({ length: WARM_UP + interests }, (_, index) =>
    encodeData({ name: nameAt(index), content }),
  );
  const results: Record<string, unknown> = {};
  for (const contender of ['icnlab', 'ndnts', 'icnlabStore'] as const)
    results[contender] = await measure(contender, data);
  console.log(JSON.stringify({ interests, window: WINDOW, contentBytes: CONTENT_BYTES, ...results }));
}
