import { fixed, roughDuration } from './quantities.js';

/** Where progress is shown. */
export type ProgressStream = Pick<NodeJS.WriteStream, 'write'> & { isTTY?: boolean; columns?: number };

const BAR_CELLS = 24;
const REDRAW_MS = 100;
const FIRST_LINE_MS = 2000;
/** Threads start and code warms up first, so the pace of the first moments says little. */
const SETTLED_MS = 10_000;
const LONGEST_GAP_MS = 60_000;

/** Progress through some runs: a bar on a terminal, and in a log a line now and then, ever less often. */
export class Progress {
  private readonly startMs: number;
  private readonly redraws: boolean;
  private dueMs: number;
  private drawn = false;

  constructor(
    private readonly activity: string,
    private readonly total: number,
    private readonly stream: ProgressStream = process.stderr,
    private readonly clock: () => number = () => performance.now(),
  ) {
    this.startMs = clock();
    this.redraws = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
    this.dueMs = this.redraws ? REDRAW_MS : FIRST_LINE_MS;
  }

  /** `ended` runs are over, and `done` runs' worth of the work is done. */
  update(ended: number, done = ended): void {
    const elapsedMs = this.clock() - this.startMs;
    if (elapsedMs < this.dueMs) return;
    this.dueMs =
      elapsedMs + (this.redraws ? REDRAW_MS : Math.min(elapsedMs / 2 + FIRST_LINE_MS, LONGEST_GAP_MS));

    const share = Math.min(1, done / this.total);
    const canTell = share > 0 && elapsedMs >= (share < 0.1 ? SETTLED_MS : 1000);
    const left = canTell ? `, about ${roughDuration((elapsedMs * (1 - share)) / share / 1000)} left` : '';
    const status = `${Math.floor(share * 100)}%, ${fixed(ended)} of ${fixed(this.total)} runs${left}`;
    if (!this.redraws) {
      this.stream.write(`${this.activity}: ${status}\n`);
      return;
    }
    const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
    // A line that wrapped could not be drawn over.
    this.stream.write(
      `\r${`${this.activity} ${bar} ${status}`.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`,
    );
    this.drawn = true;
  }

  /** Takes the bar away, to make room for other output. */
  clear(): void {
    if (this.drawn) this.stream.write('\r\x1b[K');
    this.drawn = false;
  }
}
