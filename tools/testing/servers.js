// Starts programs that may turn out to be servers, and stops them again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const LOOPBACK_ADDRESS = /(?:127\.0\.0\.1|localhost):(\d+)\D/;
const POLL_MS = 50;

/** Whether a port of loopback can be listened on. */
async function isFree(port) {
  const server = createServer().listen(port, '127.0.0.1');
  const free = await once(server, 'listening').then(
    () => true,
    () => false,
  );
  if (free) await once(server.close(), 'close');
  return free;
}

/** The first of `count` free ports in a row. They lie below those that the system hands out by itself. */
export async function freePorts(count) {
  for (;;) {
    const first = 20_000 + Math.floor(Math.random() * 10_000);
    const free = await Promise.all(Array.from({ length: count }, (_, offset) => isFree(first + offset)));
    if (free.every(Boolean)) return first;
  }
}

/** A program in a process group of its own, as a terminal would run it. */
export class Program {
  /** All that it has printed. */
  output = '';
  /** Its exit code or signal, once it has ended. */
  status = undefined;

  constructor(command, args, options) {
    this.child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (this.output += text));
    }
    this.ended = once(this.child, 'close').then(([code, signal]) => (this.status = code ?? signal));
  }

  /** The match, once it has printed it. It is an error if the program ends first. */
  async printed(pattern) {
    while (!pattern.test(this.output)) {
      if (this.status !== undefined) throw new Error(`It ended with ${this.status}:\n${this.output}`);
      await sleep(POLL_MS);
    }
    return pattern.exec(this.output);
  }

  /** The first port of loopback that it announces, once a connection to it has been made. */
  async listening() {
    const port = Number((await this.printed(LOOPBACK_ADDRESS))[1]);
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
    return port;
  }

  /** Presses Ctrl-C until it ends: the first may only end a run, and leave its server lingering. */
  async stop() {
    for (let presses = 0; this.status === undefined; presses++) {
      try {
        process.kill(-this.child.pid, presses < 5 ? 'SIGINT' : 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
      await Promise.race([this.ended, sleep(3000, undefined, { ref: false })]);
    }
    return this.status;
  }
}
