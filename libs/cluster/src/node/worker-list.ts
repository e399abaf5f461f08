import { counted } from '@icnlab/input';
import { OperationalError } from '@icnlab/runs';
import { TICK_MS, type Hello } from './protocol.js';

const NOBODY_TICKS = 2000 / TICK_MS;
const GONE_TICKS = 10_000 / TICK_MS;
const REFUSED_TICKS = 10_000 / TICK_MS;

/** Keeps track of who works on a study, and says when that changes. */
export class WorkerList {
  /** By worker, its refusal and the tick in which it was last heard. */
  private readonly present = new Map<string, { readonly refusal?: string; readonly tick: number }>();
  private now = 0;
  private idleTicks = 0;
  private refusedTicks = 0;

  constructor(
    private readonly address: string,
    private readonly onNotice: (notice: string) => void,
  ) {}

  hear({ worker, threads, refusal }: Hello): void {
    if (!this.present.has(worker)) {
      const news = `has joined, with ${counted(threads, 'thread')}.`;
      this.onNotice(`Worker ${worker} ${refusal === undefined ? news : `cannot take part: ${refusal}.`}`);
    }
    this.present.set(worker, { refusal, tick: this.now });
  }

  /** With no worker, a study waits, since they may be in a scheduler's queue. If all refuse it, it stops. */
  tick(): void {
    this.now++;
    for (const [worker, { tick, refusal }] of this.present) {
      if (this.now - tick <= GONE_TICKS) continue;
      this.present.delete(worker);
      if (refusal === undefined) this.onNotice(`Worker ${worker} has gone; others will redo its runs.`);
    }
    const refusals = [...this.present.values()].map(({ refusal }) => refusal);
    this.idleTicks = refusals.length === 0 ? this.idleTicks + 1 : 0;
    this.refusedTicks = refusals.length > 0 && !refusals.includes(undefined) ? this.refusedTicks + 1 : 0;
    if (this.idleTicks === NOBODY_TICKS)
      this.onNotice(
        `No worker is listening at ${this.address}. Waiting for one: "icnlab worker --queue URL".`,
      );
    if (this.refusedTicks >= REFUSED_TICKS)
      throw new OperationalError(`no worker can run this study: ${[...new Set(refusals)].join('; ')}`);
  }
}
