import { DecodeError, StreamSplitter } from '@icnlab/packets';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { Subject } from 'rxjs';
import type { Transport } from '../transport.js';
import type { Address, Listener, SocketKind } from './address.js';

const BATCH_BYTES = 64 * 1024;
const KEEP_ALIVE_MS = 30_000;

/** Frames over a byte stream. Those sent in one turn of the event loop leave in one system call. */
class StreamTransport implements Transport {
  readonly frames$ = new Subject<Uint8Array>();
  private batch: Uint8Array[] = [];
  private batchBytes = 0;

  constructor(private readonly socket: Socket) {
    const splitter = new StreamSplitter();
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS);
    socket.on('data', (chunk) => {
      try {
        splitter.push(chunk, (frame) => this.frames$.next(frame));
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        // There is no telling where the next packet starts.
        this.close();
      }
    });
    socket.on('error', () => this.close());
    socket.on('close', () => this.frames$.complete());
  }

  get backlogBytes(): number {
    return this.batchBytes + this.socket.writableLength;
  }

  send(frame: Uint8Array): void {
    if (this.batch.push(frame) === 1) process.nextTick(() => this.flush());
    this.batchBytes += frame.length;
    if (this.batchBytes >= BATCH_BYTES) this.flush();
  }

  close(): void {
    this.socket.destroy();
  }

  private flush(): void {
    if (this.batchBytes > 0 && this.socket.writable)
      this.socket.write(Buffer.concat(this.batch, this.batchBytes));
    this.batch = [];
    this.batchBytes = 0;
  }
}

/** Starts a TCP server, or one for HTTP. */
export async function bind(server: Server, { host, port }: Address): Promise<Listener> {
  await once(server.listen(port, host), 'listening');
  // Such as running out of file descriptors for one connection, after which the server goes on.
  server.on('error', () => undefined);
  return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
}

export const tcp: SocketKind = {
  listen: (address, accept) =>
    bind(
      createServer((socket) => accept(new StreamTransport(socket))),
      address,
    ),

  async dial({ host, port }, signal) {
    const socket = connect({ host, port });
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    return new StreamTransport(socket);
  },
};
