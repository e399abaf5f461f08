import type { RequestOutcome } from '@icnlab/metrics';
import type { Name } from '@icnlab/naming';
import { keyOf, type NameKey } from './name-key.js';
import { segmentNumber } from './segment.js';

/** Where a segmented object ends, as one of its Data packets says. */
export interface ObjectEnd {
  /** The name without its segment. */
  readonly object: NameKey;
  readonly lastSegment: number;
}

/** The open requests of one client. */
type Client = { readonly size: number };

interface HeldFailure {
  readonly outcome: RequestOutcome;
  readonly object: NameKey;
  readonly segment: number;
  readonly client: Client;
}

const REMEMBERED_ENDS = 1024;
const MAX_HELD = 1024;
/** How long a failure may wait for the Data that would excuse it. */
const HOLD_MS = 1000;

/**
 * Keeps Interests for segments past an object's end out of the metrics. A pipelining consumer sends a window of
 * them after every object, and as failed requests they would lower the hit ratio.
 */
export class PastEndFilter {
  private readonly ends = new Map<NameKey, number>();
  /** Failures of clients that still wait for other Data, since a Nack can overtake what tells the end. */
  private held: HeldFailure[] = [];

  constructor(private readonly report: (outcome: RequestOutcome) => void) {}

  learn({ object, lastSegment }: ObjectEnd): void {
    if (this.ends.get(object) === lastSegment) return;
    this.ends.set(object, lastSegment);
    if (this.ends.size > REMEMBERED_ENDS) this.ends.delete(this.ends.keys().next().value as NameKey);
  }

  /** Reports a failed request, now or soon, unless there proves to be no such segment. */
  judge(outcome: RequestOutcome, name: Name, client: Client): void {
    const segment = segmentNumber(name.components.at(-1));
    if (segment <= 0) return this.report(outcome);
    const failure = { outcome, object: keyOf(name.prefix(-1)), segment, client };
    if (this.ends.has(failure.object)) this.decide(failure);
    else if (this.held.push(failure) > MAX_HELD) this.decide(this.held.shift() as HeldFailure);
  }

  /** Decides the failures whose client waits for nothing more, and those that have waited long enough. */
  settle(nowMs: number): void {
    if (this.held.length === 0) return;
    const isDue = ({ client, outcome }: HeldFailure): boolean =>
      client.size === 0 || nowMs - outcome.endedMs >= HOLD_MS;
    const due = this.held.filter(isDue);
    this.held = this.held.filter((failure) => !isDue(failure));
    for (const failure of due) this.decide(failure);
  }

  private decide({ outcome, object, segment }: HeldFailure): void {
    if (segment <= (this.ends.get(object) ?? Infinity)) this.report(outcome);
  }
}
